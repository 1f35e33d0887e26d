#include "Flow.h"

#include "Scott.h"

namespace fir {
namespace {

using Node = FlowGraph::Node;
using Form = FlowGraph::Form;

/// With the copies of its functions, a script may count as this many times its size, and some nodes more.
constexpr size_t maxExpansion = 6;
constexpr size_t freeNodes = 20'000;
constexpr size_t largestCopied = 2048;
/// Code that had types needs the flow only for `-prune-sums`, which gains little from more copies.
constexpr size_t freeNodesIfTypable = 5'000;
constexpr size_t largestCopiedIfTypable = 256;
/// Real scripts take about five.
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
      if (plan.isCopied(bindingsOf(term)[0].var) ||
          (isa<Let>(term) && asBareScott(bindingsOf(term)[0].value)))
        postpone(term);
      else
        visitBindings(term);
    switch (term->kind()) {
    case TermKind::VarRef:
      return visitVariable(term);
    case TermKind::Literal:
      return visitConstant(asConstant(term)->type());
    case TermKind::BuiltinRef: {
      Builtin builtin = cast<BuiltinRef>(term)->builtin();
      return valueOf(context.typeOf(builtin), newTypeVariables(builtin));
    }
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
  /// A variable's node in the current copy. If `let` is set, that is analysed again at each use.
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

  /// `Nil` and `True` are one term, which a compiler may have given one name. So each use of such a
  /// value stands for itself.
  std::optional<ScottValue> asBareScott(Term *term) const {
    std::optional<ScottValue> value = ScottValue::of(term, occurrences);
    return value && value->fields().empty() ? value : std::nullopt;
  }

  Node visitVariable(Term *use) {
    Var *var = asVar(use);
    Term *let = meanings[var].let;
    if (!let)
      return meanings[var].node;
    if (std::optional<ScottValue> value = asBareScott(occurrences.resolve(use)))
      return visitScott(use, *value);
    visitBindings(let);
    postpone(let);
    return meanings[var].node;
  }

  Node visitScott(Term *site, const ScottValue &value) {
    Node node = graph.newNode(
        {Form::Scott, value.isDelayed, value.width, value.tag, visitAll(value.passed)});
    return flow.scottValues.emplace_back(Site(site, 0), node).second;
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

  /// The same as calling the built-in's value, without the nodes of its partial applications.
  Node visitBuiltinCall(Builtin builtin, ArrayRef<Term *> args) {
    SmallVector<Node, 2> variables = newTypeVariables(builtin);
    Type type = context.typeOf(builtin);
    for (Term *arg : args) {
      if (!type->binds())
        passOperand(visit(arg), type->parts[0], variables);
      type = type->parts.back();
    }
    return valueOf(type, variables);
  }

  Node visitCall(Apply *call) {
    if (std::optional<Builtin> builtin = saturatedBuiltin(call))
      return visitBuiltinCall(*builtin, call->args());
    SmallVector<Node, 8> nodes = visitAll(call->operands());
    return flow.calls.emplace_back(call, graph.call(nodes[0], ArrayRef(nodes).drop_front()))
        .second.back();
  }

  Node visitSum(Term *term) {
    if (auto *constr = dyn_cast<Constr>(term)) {
      Node node = graph.newNode(
          {.sort = Form::Constr, .tag = constr->tag, .parts = visitAll(constr->fields())});
      return flow.sums.emplace_back(Site(term, 0), node).second;
    }
    SmallVector<Node, 8> nodes = visitAll(cast<Case>(term)->operands());
    flow.sums.emplace_back(Site(term, 0), nodes[0]);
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
      Node param = passOperand(graph.newNode(), type->parts[0], variables);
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

  /// Records that a built-in takes `operand` at this type, and returns it.
  Node passOperand(Node operand, Type type, ArrayRef<Node> variables) {
    if (type->tag == TypeTag::Bound) {
      graph.join(operand, variables[type->index]);
      return operand;
    }
    TypeSpine spine(type);
    SmallVector<Node, 2> parts;
    for (Type arg : type->reach > 0 ? spine.args : ArrayRef<Type>())
      parts.push_back(passOperand(graph.newNode(), arg, variables));
    graph.inspect(operand, spine.head->builtin, parts);
    return operand;
  }

  SmallVector<Node, 2> newTypeVariables(Builtin builtin) {
    SmallVector<Node, 2> variables;
    while (variables.size() < infoOf(builtin).typeArity)
      variables.push_back(graph.newNode());
    return variables;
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
  size_t size = sizeOf(module.body);
  size_t room = module.isTypable ? size + freeNodesIfTypable : maxExpansion * size + freeNodes;
  size_t limit = module.isTypable ? largestCopiedIfTypable : largestCopied;
  CopyPlan plan(module, limit);
  while (plan.total > room && limit > 0)
    plan = CopyPlan(module, limit /= 2);
  auto flow = std::make_unique<Flow>(stepsForEachNode * (plan.total + freeNodes));
  flow->graph.escape(FlowBuilder(module, occurrences, plan, *flow).visit(module.body));
  return flow->graph.solve() ? std::move(flow) : nullptr;
}

} // namespace fir
