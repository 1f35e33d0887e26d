// Moves a loop's test from its top to its calls.
//
//   let rec go = \a xs. case xs [\h t. ..go b t.., a] in go c ys
//     ==>  let rec go = \a h t. ..case t [go b, b].. in case ys [go c, c]
//
// One branch becomes the function. Each use is replaced by a copy of the rest, which does just what
// the function did; so the other branches must be small, and the parameter have no other use.
//
// `case` then passes the fields straight to the loop, which saves three steps of each round. That
// is lost if another argument is computed for the call and must be bound by a `let`.

#include "fir/Analysis/Allowance.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

/// Each call gets a copy of the test, so there must be few calls and few branches.
constexpr size_t maxCalls = 6;
constexpr size_t maxBranches = 4;
/// Bits that the copies of one exit may add, unless it is a mere leaf.
constexpr int exitBudget = 160;
/// An argument this small is computed in each branch, by `-forward`.
constexpr int maxRepeatedSize = 80;

struct Peelable {
  const Function &function;
  Case *match;
  /// Which parameter is examined, and which branch stays.
  size_t examined;
  unsigned kept;
};

/// Makes the function take the kept branch's fields, and returns what its calls become: a function
/// of the old parameters.
Term *peel(Builder &b, const Peelable &peelable, const Signature &signature) {
  Case *match = peelable.match;
  Var *var = peelable.function.var();
  llvm::SmallBitVector dropped(signature.size());
  dropped.set(peelable.examined);

  SmallVector<Term *> passed = signature.asArguments(b);
  passed.erase(passed.begin() + peelable.examined);
  SmallVector<Var *> fields;
  for (Var *field : branchFields(match, peelable.kept))
    fields.push_back(b.newVar(field));
  llvm::append_range(passed, b.refs(fields));

  Term *&branch = match->branches()[peelable.kept];
  Term *worker = std::exchange(branch, b.lam(fields, b.apply(b.ref(var), passed)));
  Term *wrapper = clone(b.context, peelable.function.binding->value);
  peelable.function.binding->value = signature.without(dropped, worker);
  var->type = signature.typeWithout(b.types, dropped, b.types.arrows(typesOf(fields), match->type));
  return wrapper;
}

class Rotator : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    std::vector<Function> functions = findFunctions(pass.module);
    DenseMap<Binding *, const Function *> loops;
    for (const Function &function : functions)
      if (isa<LetRec>(function.let) && occurrences.of(function.var()).count <= 2 * maxCalls)
        loops[function.binding] = &function;
    // An exit may call an earlier or an enclosing loop, so those are rotated first.
    SmallVector<const Function *, 0> ordered;
    walk(pass.module.body, [&](Term *term) {
      for (Binding &binding : bindingsOf(term))
        if (const Function *loop = loops.lookup(&binding))
          ordered.push_back(loop);
    });
    for (const Function *loop : ordered)
      rotate(*loop);
    if (!wrappers.empty())
      useWrappers(pass.module.body);
  }

private:
  void useWrappers(Term *&root) {
    rewrite(pass.context, root, [&](Term *term) {
      Term *wrapper = wrappers.lookup(asVar(term));
      return wrapper ? clone(pass.context, wrapper) : nullptr;
    });
  }

  /// Whether a branch may be copied to the calls. It must be small, hold no loop, and not use the group's members.
  bool canCopy(Term *exit, const Function &function) const {
    if (const Constant *value = asConstant(exit); isLeaf(exit) && !asVar(exit))
      return !value || value->weight() == 1;
    int limit =
        std::max(exitBudget / int(std::max<size_t>(function.calls.size(), 2) - 1), bits::variable);
    int size = codeSize(exit, occurrences, limit);
    if (size > limit)
      return false;
    bool isMovable = true;
    walk(exit, [&](Term *term) {
      isMovable &= !isa<LetRec>(term);
      if (Term *wrapper = wrappers.lookup(asVar(term)))
        size += codeSize(cast<Case>(Signature(wrapper).body()), occurrences, limit) / 2;
      if (Binding *binding = asVar(term) ? occurrences.of(asVar(term)).binding : nullptr)
        isMovable &=
            binding < bindingsOf(function.let).begin() || binding >= bindingsOf(function.let).end();
    });
    return isMovable && size <= limit;
  }

  /// The one branch that cannot be copied.
  std::optional<unsigned> findKeptBranch(Case *match, const Function &function) const {
    std::optional<unsigned> kept;
    for (unsigned index = 0; index < match->branches().size(); ++index) {
      if (canCopy(branchBody(match, index), function))
        continue;
      if (kept)
        return std::nullopt;
      kept = index;
    }
    return kept && match->numFields(*kept) > 0 ? kept : std::nullopt;
  }

  std::optional<Peelable> analyze(const Function &function, const Signature &signature) const {
    auto *match = dyn_cast<Case>(signature.body());
    Var *scrutinee = match ? asVar(match->scrutinee()) : nullptr;
    if (!scrutinee || match->branches().size() > maxBranches ||
        occurrences.of(scrutinee).count != 1 || !areAllExpanded(match))
      return std::nullopt;
    size_t examined = signature.positionOf(scrutinee);
    std::optional<unsigned> kept = findKeptBranch(match, function);
    if (!kept || examined == signature.size() ||
        (signature.size() > 1 &&
         !function.canLose(signature, llvm::SmallBitVector(signature.size()).set(examined))))
      return std::nullopt;
    return Peelable{function, match, examined, *kept};
  }

  bool isComputedForUse(Term *term) const {
    return occurrences.resolve(term) != term && occurrences.of(asVar(term)).count == 1;
  }

  bool needsLet(Term *arg) const {
    if (!isComputedForUse(arg))
      return false;
    Term *value = occurrences.resolve(arg);
    bool isSmall = isa<Constr, Apply>(value) && !effects.of(value).mayLog() &&
                   codeSize(value, occurrences, maxRepeatedSize) <= maxRepeatedSize;
    forEachChild(value, [&](Term *operand) { isSmall &= !isComputedForUse(operand); });
    return !isSmall;
  }

  bool pays(const Peelable &loop) const {
    if (loop.function.calls.size() > maxCalls ||
        (loop.match->isOnConstant() && !pass.target.hasCaseOnConstants()))
      return false;
    for (Function::Call call : loop.function.calls)
      for (auto [index, arg] : llvm::enumerate(call.apply->args()))
        if (call.member && index != loop.examined && needsLet(arg))
          return false;
    return true;
  }

  void rotate(const Function &function) {
    Signature signature(function.binding->value);
    std::optional<Peelable> loop = analyze(function, signature);
    if (!loop || !pays(*loop))
      return;
    SmallVector<Term *> exits(loop->match->branches());
    exits.erase(exits.begin() + loop->kept);
    if (!allowance.spend(exits, occurrences.of(function.var()).count))
      return;
    pass.count("loops rotated");
    pass.remark(function.var()->loc, "moved the test of {} to its calls", function.var());
    b.loc = function.binding->value->loc;
    Term *wrapper = peel(b, *loop, signature);
    useWrappers(wrapper);
    wrappers[function.var()] = wrapper;
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  Allowance &allowance = pass.get<Allowance>();
  DenseMap<Var *, Term *> wrappers;
};

} // namespace

PassInfo rotateLoopsPass() {
  return {.name = "rotate-loops",
          .summary = "Move the 'case' that a recursive function starts with to its calls",
          .run = runRewriter<Rotator>,
          .adds = 0};
}

} // namespace fir
