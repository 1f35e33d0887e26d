// Finds out what the values of a script are, where that holds in every context. It does for a script
// what the type checker does for a typed program, and the other passes then ask it the same things.
//
//   - A variable that only ever holds constants of one type gets that type; see `constantTypeOf`.
//   - A `case` that only ever examines one sort of value gets its shape, and so does a `constr`.
//   - A branch for a `constr` that never gets there becomes `error`.
//   - If nothing from the caller is ever called, then no unknown call can log.
//
// What is found holds for every value that can get to a place, on whichever path. So it stays true
// when passes move code.

#include "Flow.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

namespace fir {
namespace {

using Node = FlowGraph::Node;

class Inference : public FlowRewriter {
public:
  using FlowRewriter::FlowRewriter;

  static bool isApplicable(const PassContext &pass) { return !pass.module.isTypable; }

  void run() {
    typeVariables();
    // Before protocol 11, `case` fails on every constant.
    if (pass.target.protocol >= 11)
      shapeCasesOnConstants();
    for (const Web &web : findWebs(graph, flow.sums))
      shapeSums(web);
    // One `constr 0 []` may serve both as `True` and as `Nil`, and so join two webs.
    if (pass.target.hasSums())
      for (const Web &single : unshapedCases())
        shapeSums(single);
    if (!trimmed.empty())
      rewriteProgram([&](Term *term) { return trim(term); });
    if (!graph.callsForeignCode() && std::exchange(pass.module.receivesFunctions, false))
      pass.count("scripts that call no outside code");
  }

private:
  /// Null if the node has no values.
  Type typeOf(Node node, unsigned depth = 0) {
    constexpr unsigned maxDepth = 3;
    SmallVector<FlowGraph::Form, 2> forms = graph.formsOf(node, /*atMost=*/2);
    if (forms.empty() && depth == 0)
      return nullptr;
    if (forms.size() != 1 || forms[0].sort != FlowGraph::Form::Constant || depth > maxDepth)
      return unknown;
    Type type = types.builtin(BuiltinType(forms[0].tag));
    for (Node part : forms[0].parts)
      type = types.apply(type, typeOf(part, depth + 1));
    return type;
  }

  /// The most precise type that covers both, with `unknown` where they differ.
  Type common(Type x, Type y) {
    if (!x || !y || x == y)
      return x ? x : y;
    TypeSpine left(x);
    TypeSpine right(y);
    if (left.head != right.head)
      return unknown;
    for (auto [arg, other] : llvm::zip(left.args, right.args))
      arg = common(arg, other);
    return types.apply(left.head, left.args);
  }

  /// A deployed script has no names, and a reader is helped by one that tells the type.
  void nameAfter(Var *var, Type type) {
    constexpr StringRef madeUp[] = {"x", "t", "h", "other", "field"};
    BuiltinType head = TypeSpine(type).head->builtin;
    if (llvm::is_contained(madeUp, var->name.str()))
      var->name = pass.context.name(head == BuiltinType::Integer      ? "n"
                                    : head == BuiltinType::ByteString ? "bytes"
                                    : head == BuiltinType::Bool       ? "holds"
                                    : head == BuiltinType::List       ? "items"
                                    : head == BuiltinType::Data       ? "d"
                                                                      : var->name.str());
  }

  void typeVariables() {
    std::vector<Type> found(pass.context.numVars());
    for (auto [var, node] : flow.variables)
      if (found[var->id] != unknown)
        found[var->id] = common(found[var->id], typeOf(node));
    std::vector<Type> &known = pass.module.constantTypes;
    known.resize(found.size());
    for (auto [var, node] : flow.variables)
      if (Type type = found[var->id]; type && type != unknown && !known[var->id]) {
        pass.count("variables typed");
        known[var->id] = type;
        nameAfter(var, type);
      } else if (type && type != unknown && type->size >= known[var->id]->size) {
        known[var->id] = type;
      }
  }

  /// The machine refuses a `case` with more branches.
  static size_t mostBranches(Type head) {
    return head->is(BuiltinType::Integer)                               ? SIZE_MAX
           : head->is(BuiltinType::Bool) || head->is(BuiltinType::List) ? 2
           : head->is(BuiltinType::Unit) || head->is(BuiltinType::Pair) ? 1
                                                                        : 0;
  }

  void shapeCasesOnConstants() {
    llvm::MapVector<Case *, Type> examined;
    for (auto [site, node] : flow.sums)
      if (auto *match = dyn_cast<Case>(site.first); match && !match->hasShape())
        examined[match] = common(examined[match], typeOf(node));
    for (auto [match, type] : examined) {
      if (!type || match->branches().empty())
        continue;
      TypeSpine spine(type);
      if (match->branches().size() > mostBranches(spine.head))
        continue;
      pass.count("shapes found");
      match->scrutineeType =
          types.apply(spine.head, SmallVector<Type, 2>(spine.args.size(), types.unit()));
    }
  }

  static Type &shapeOf(Site site) {
    return isa<Case>(site.first) ? cast<Case>(site.first)->scrutineeType
                                 : cast<Constr>(site.first)->type;
  }

  std::vector<Web> unshapedCases() {
    llvm::MapVector<Term *, Web> cases;
    for (auto [site, node] : flow.sums)
      if (auto *match = dyn_cast<Case>(site.first); match && !match->hasShape()) {
        cases[match].sites = {site};
        cases[match].nodes.push_back(node);
      }
    auto webs = llvm::make_second_range(cases);
    return {webs.begin(), webs.end()};
  }

  /// Whether lowering the web would add much code. A Scott encoding spells out every alternative at every
  /// site, while a script's `case` may leave some out.
  static bool isSparse(const Web &web, size_t numAlternatives) {
    constexpr size_t maxPadding = 32;
    size_t written = 0;
    for (Site site : web.sites)
      written +=
          isa<Case>(site.first) ? cast<Case>(site.first)->branches().size() : numAlternatives;
    return web.sites.size() * numAlternatives > written + maxPadding * (web.sites.size() + 100);
  }

  void shapeSums(const Web &web) {
    size_t numShaped =
        llvm::count_if(web.sites, [](Site site) { return shapeOf(site) != nullptr; });
    if (numShaped == web.sites.size())
      return;
    // `-lower-sums` changes what has a shape. That must be all of a web, and nothing may be able to
    // tell a `constr` from the function that takes its place.
    if (!pass.target.hasSums() && (numShaped > 0 || llvm::any_of(web.nodes, [&](Node node) {
                                     return graph.escapes(node) || graph.isCalled(node);
                                   })))
      return;
    std::optional<Alternatives> alternatives = alternativesOf(graph, web);
    if (!alternatives || (!pass.target.hasSums() && isSparse(web, alternatives->size())))
      return;
    // No value gets to such a `case`, so any shape will do.
    if (alternatives->empty())
      alternatives->emplace_back();
    SmallVector<Type> products;
    for (std::optional<size_t> count : *alternatives)
      products.push_back(types.product(SmallVector<Type>(count.value_or(0), types.unit())));
    Type shape = types.sum(products);
    for (Site site : web.sites) {
      if (shapeOf(site))
        continue;
      pass.count("shapes found");
      shapeOf(site) = shape;
      if (auto *match = dyn_cast<Case>(site.first))
        dropDeadBranches(match, *alternatives);
    }
  }

  void dropDeadBranches(Case *match, const Alternatives &alternatives) {
    for (auto [branch, fields] : llvm::zip(match->branches(), alternatives))
      if (!fields)
        branch = Builder(pass.context, branch->loc).error(nullptr);
    if (match->branches().size() > alternatives.size())
      trimmed.insert(match);
  }

  Term *trim(Term *term) {
    if (!trimmed.contains(term))
      return nullptr;
    auto *match = cast<Case>(term);
    return b.caseOf(nullptr, match->scrutinee(), match->scrutineeType,
                    match->branches().take_front(numAlternatives(match->scrutineeType)));
  }

  Types &types = b.types;
  Type unknown = types.sum({});
  /// The `case`s that have more branches than their shape has alternatives.
  llvm::DenseSet<Term *> trimmed;
};

} // namespace

PassInfo inferPass() {
  return {.name = "infer",
          .summary = "Find what the values of a script are, for the other passes to rely on",
          .run = runWithFlow<Inference>,
          .refuses = Feature::Types,
          .adds = 0};
}

} // namespace fir
