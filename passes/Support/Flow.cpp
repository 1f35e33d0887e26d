#include "Support/Flow.h"

#include "Support/Scott.h"

namespace fir {
namespace {

using Node = FlowGraph::Node;
using Form = FlowGraph::Form;

/// With its copies, the script may count as this many times its size, and some nodes more.
constexpr size_t maxExpansion = 6;
constexpr size_t freeNodes = 20'000;
constexpr size_t largestCopied = 2048;
constexpr size_t stepsForEachNode = 200;
/// Keeps the analysis of a constant's type short.
constexpr uint32_t maxConstantTypeSize = 64;

/// Chooses the functions to analyse at each use: those of at most `limit` nodes, with their own copies.
class CopyPlan {
public:
  CopyPlan(const Module &module, size_t limit) : sizes(*module.context), limit(limit) {
    total = measure(module.body);
  }

  bool isCopied(Var *var) const { return sizes.lookup(var) > 0; }

  size_t total;

private:
  size_t measure(Term *term) {
    checkStack();
    size_t size = 1;
    for (; isa<Let, LetRec>(term); term = bodyOf(term)) {
      size_t own = 0;
      bool copies = true;
      for (Binding &binding : bindingsOf(term)) {
        own += measure(binding.value);
        copies &= isAbstraction(binding.value);
      }
      copies &= own <= limit;
      for (Binding &binding : bindingsOf(term))
        sizes[binding.var] = copies ? own : 0;
      size += copies ? 1 : own + 1;
    }
    if (Var *var = asVar(term))
      return size + sizes.lookup(var);
    forEachChild(term, [&](Term *child) { size += measure(child); });
    return size;
  }

  VarMap<uint32_t> sizes;
  size_t limit;
};

class FlowBuilder {
public:
  FlowBuilder(Module &module, const OccurrenceAnalysis &occurrences, const CopyPlan &plan,
              Flow &flow)
      : context(*module.context), occurrences(occurrences), plan(plan), flow(flow),
        graph(flow.graph), meanings(context) {}

  Node visit(Term *term) {
    checkStack();
    for (; isa<Let, LetRec>(term); term = bodyOf(term))
      if (plan.isCopied(bindingsOf(term)[0].var))
        postpone(term);
      else
        visitBindings(term);
    switch (term->kind()) {
    case TermKind::VarRef:
      return visitVariable(term);
    case TermKind::Literal:
      return visitConstant(asConstant(term)->type());
    case TermKind::BuiltinRef:
      return visitBuiltin(cast<BuiltinRef>(term)->builtin());
    case TermKind::TypeArg:
      return FlowGraph::force;
    case TermKind::Lam:
    case TermKind::TyLam:
      return visitAbstraction(term);
    case TermKind::Apply:
      return visitCall(cast<Apply>(term));
    case TermKind::Constr:
    case TermKind::Case:
      return visitSum(term);
    default:
      return graph.newNode();
    }
  }

private:
  /// A variable's node in the copy that is being made, or else the `let` to copy at each use.
  struct Meaning {
    Node node = 0;
    Term *let = nullptr;
  };

  SmallVector<Node, 8> visitAll(ArrayRef<Term *> terms) {
    SmallVector<Node, 8> nodes;
    for (Term *term : terms)
      nodes.push_back(visit(term));
    return nodes;
  }

  Node bind(Var *var, Node node) {
    meanings[var] = {node};
    flow.variables.emplace_back(var, node);
    return node;
  }

  void postpone(Term *let) {
    for (Binding &binding : bindingsOf(let))
      meanings[binding.var].let = let;
  }

  void visitBindings(Term *let) {
    if (auto *plain = dyn_cast<Let>(let)) {
      bind(plain->binding.var, visit(plain->binding.value));
      return;
    }
    for (Binding &binding : bindingsOf(let))
      bind(binding.var, graph.newNode());
    for (Binding &binding : bindingsOf(let))
      graph.join(visit(binding.value), meanings[binding.var].node);
  }

  Node visitVariable(Term *use) {
    Var *var = asVar(use);
    Term *let = meanings[var].let;
    if (!let)
      return meanings[var].node;
    // `Nil` and `True` are one term, and a compiler may have given them one name.
    if (std::optional<ScottValue> value = ScottValue::of(occurrences.resolve(use), occurrences);
        value && value->fields().empty())
      return visitScott(use, *value);
    visitBindings(let);
    postpone(let);
    return meanings[var].node;
  }

  Node visitScott(Term *site, const ScottValue &value) {
    Node node = graph.newNode(
        {Form::Scott, value.isDelayed, value.width, value.tag, visitAll(value.passed)});
    return flow.scottValues.emplace_back(site, node).second;
  }

  Node function(Node param, Node result) {
    return graph.newNode({.sort = Form::Function, .parts = {param, result}});
  }

  Node visitAbstraction(Term *term) {
    if (std::optional<ScottValue> value = ScottValue::of(term, occurrences))
      return visitScott(term, *value);
    Node param = isa<Lam>(term) ? bind(cast<Lam>(term)->param, graph.newNode()) : FlowGraph::force;
    return function(param, visit(bodyOf(term)));
  }

  Node visitCall(Apply *call) {
    SmallVector<Node, 8> nodes = visitAll(call->operands());
    return flow.calls.emplace_back(call, graph.call(nodes[0], ArrayRef(nodes).drop_front()))
        .second.back();
  }

  Node visitSum(Term *term) {
    if (auto *constr = dyn_cast<Constr>(term)) {
      Node node = graph.newNode(
          {.sort = Form::Constr, .tag = constr->tag, .parts = visitAll(constr->fields())});
      return flow.sums.emplace_back(term, node).second;
    }
    SmallVector<Node, 8> nodes = visitAll(cast<Case>(term)->operands());
    flow.sums.emplace_back(term, nodes[0]);
    return graph.examine(nodes[0], ArrayRef(nodes).drop_front());
  }

  Node visitConstant(Type type) {
    return type->size <= maxConstantTypeSize ? valueOf(type, {}) : graph.newNode({Form::Foreign});
  }

  /// `variables` has a node for each type variable of a built-in.
  Node valueOf(Type type, ArrayRef<Node> variables) {
    if (type->tag == TypeTag::Bound)
      return variables[type->index];
    if (type->tag == TypeTag::Arrow) {
      Node param = operandOf(type->parts[0], variables);
      return function(param, valueOf(type->parts[1], variables));
    }
    if (type->binds())
      return function(FlowGraph::force, valueOf(type->parts[0], variables));
    TypeSpine spine(type);
    SmallVector<Node, 2> parts;
    for (Type arg : spine.args)
      parts.push_back(valueOf(arg, variables));
    return graph.newNode(
        {.sort = Form::Constant, .tag = uint64_t(spine.head->builtin), .parts = parts});
  }

  Node operandOf(Type type, ArrayRef<Node> variables) {
    if (type->tag == TypeTag::Bound)
      return variables[type->index];
    TypeSpine spine(type);
    SmallVector<Node, 2> parts;
    for (Type arg : type->reach > 0 ? spine.args : SmallVector<Type, 2>())
      parts.push_back(operandOf(arg, variables));
    Node node = graph.newNode();
    graph.inspect(node, spine.head->builtin, parts);
    return node;
  }

  Node visitBuiltin(Builtin builtin) {
    SmallVector<Node, 2> variables;
    while (variables.size() < infoOf(builtin).typeArity)
      variables.push_back(graph.newNode());
    return valueOf(context.typeOf(builtin), variables);
  }

  Context &context;
  const OccurrenceAnalysis &occurrences;
  const CopyPlan &plan;
  Flow &flow;
  FlowGraph &graph;
  VarMap<Meaning> meanings;
};

} // namespace

std::unique_ptr<Flow> Flow::of(Module &module, const OccurrenceAnalysis &occurrences) {
  size_t room = maxExpansion * sizeOf(module.body) + freeNodes;
  CopyPlan plan(module, largestCopied);
  for (size_t limit = largestCopied / 2; plan.total > room; limit /= 2)
    plan = CopyPlan(module, limit);
  auto flow = std::make_unique<Flow>(stepsForEachNode * (plan.total + freeNodes));
  flow->graph.escape(FlowBuilder(module, occurrences, plan, *flow).visit(module.body));
  return flow->graph.solve() ? std::move(flow) : nullptr;
}

} // namespace fir
