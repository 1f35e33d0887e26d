// Moves a `case` to the ends of the `case` that computes its scrutinee.
//
//   let x = case s [true, u] in case x [f, t]
//     ==>  let j = /\dead. t in case s [case true [f, j {}], case u [f, j {}]]
//
// `-cokc` then decides the ends that are constructors. A branch that more than one end needs is
// copied only if the whole grows by at most `budget` bits, and otherwise becomes a join point, so
// code never multiplies. A join point costs steps of its own, and is made only where more are
// saved.
//
// If just one end returns, whatever follows the `let` moves there, uncopied.
//
// A branch that uses the scrutinee again rebuilds it from its fields.

#include "fir/Analysis/Allowance.h"
#include "fir/Eval/Builtins.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Ends.h"
#include "fir/Transform/Rewriter.h"
#include "fir/Transform/Variables.h"

namespace fir {
namespace {

/// These bounds keep the pass's time linear.
constexpr size_t maxBranches = 1000;
constexpr size_t maxSearchedNodes = 1000;
constexpr size_t maxLetsPassed = 16;
constexpr int loopFactor = 8;
/// A branch no larger than a jump is copied in any case.
constexpr int jumpSize = 20;

class Merger : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    visitWithLoops(pass.module.body, [&](Term *&term, bool isInLoop) {
      joinSpine(pass.context, term);
      if (Let *let = asStrictLet(term); let && isa<Case>(let->binding.value))
        term = merge(let, isInLoop ? budget * loopFactor : budget);
    });
  }

private:
  Term *merge(Let *let, int allowed) {
    std::optional<Ends> ends = Ends::of(let->binding.value, effects);
    if (!ends || ends->way.empty())
      return let;
    b.loc = let->loc;
    if (ends->returning.size() == 1 && paysToContinue(*ends))
      return continueAt(*ends, let);
    SmallVector<Term *> way;
    Term **place = findExamination(let, way);
    auto *outer = place ? cast<Case>(*place) : nullptr;
    if (!outer || outer->branches().size() * ends->returning.size() > maxBranches)
      return let;
    Effects moved = effects.of(let->binding.value);
    std::optional<Reuses> reuses = findReuses(let->binding.var, outer);
    Term *merged = reuses ? distribute(let, outer, *ends, *reuses, allowed) : nullptr;
    if (!merged)
      return let;
    *place = merged;
    for (Term *step : moved.isPure() ? ArrayRef<Term *>() : way)
      effects.set(step, anyEffects);
    return let->body;
  }

  /// The `case` on a variable, if its right-hand side can move there, past the lets in `way`.
  Term **findExamination(Let *let, SmallVectorImpl<Term *> &way) const {
    auto examines = [&](Term *term) {
      return isa<Case>(term) && cast<Case>(term)->hasShape() &&
             asVar(cast<Case>(term)->scrutinee()) == let->binding.var;
    };
    Term **next = &let->body;
    for (; isa<Let, LetRec>(*next) && way.size() < maxLetsPassed; next = &bodyOf(*next)) {
      way.push_back(*next);
      for (Binding &binding : bindingsOf(*next)) {
        if (binding.sort != Binding::Strict)
          return nullptr;
        if (isa<Let>(*next) && examines(binding.value))
          return &binding.value;
        if (!effects.of(let->binding.value).commutesWith(effects.of(binding.value)))
          return nullptr;
      }
    }
    return examines(*next) ? next : nullptr;
  }

  /// The uses of a scrutinee in the branches, each with the index of its branch.
  using Reuses = SmallVector<std::pair<Term **, unsigned>, 0>;

  /// Gives up unless it finds all further uses of `var`, each where its value can be rebuilt from fields.
  std::optional<Reuses> findReuses(Var *var, Case *outer) const {
    size_t count = occurrences.of(var).count - 1;
    if (count == 0)
      return Reuses();
    if (outer->isOnConstant() || isCopied.lookup(var))
      return std::nullopt;
    Reuses nearby;
    Reuses found;
    for (unsigned index = 0; index < outer->branches().size(); ++index)
      if (isExpanded(outer, index))
        nearby.emplace_back(&branchBody(outer, index), index);
    for (size_t next = 0; next < nearby.size() && nearby.size() < maxSearchedNodes; ++next) {
      auto [slot, index] = nearby[next];
      if (asVar(*slot) == var && (found.emplace_back(slot, index), found.size() == count))
        return found;
      forEachChild(*slot, [&](Term *&child) { nearby.emplace_back(&child, index); });
    }
    return std::nullopt;
  }

  /// Moving code under a `case` that may log stops `-forward` from moving earlier bindings into it. So do
  /// that only if the one returning end is something that other passes can then simplify.
  bool paysToContinue(const Ends &ends) const {
    Term *end = *ends.returning[0];
    return isLeaf(end) || isa<Constr, Lam, TyLam>(end) ||
           saturatedBuiltin(end) == Builtin::MkPairData ||
           llvm::none_of(ends.failing,
                         [&](Term **failure) { return effects.of(*failure).mayLog(); });
  }

  Term *continueAt(Ends &ends, Let *let) {
    Type type = typeOf(pass.module, let->body);
    if (!type && !pass.module.isErased)
      return let;
    pass.count("continuations moved");
    ends.retype(b, effects, let->binding.var->type, type);
    Term *first = let->binding.value;
    let->binding.value = std::exchange(*ends.returning[0], let);
    effects.set(let, anyEffects);
    return first;
  }

  /// The branch that an end is known to take. An index past the last means that the `case` fails on it.
  std::optional<size_t> branchFor(Term *end, Case *outer) const {
    Term *value = occurrences.resolve(end);
    if (auto *constr = dyn_cast<Constr>(value))
      return constr->tag;
    SmallVector<const Constant *, 2> fields;
    if (const Constant *constant = asConstant(value))
      return selectBranch(constant, outer->branches().size(), fields).value_or(SIZE_MAX);
    return std::nullopt;
  }

  Term *distribute(Let *let, Case *outer, Ends &ends, const Reuses &reuses, int allowed) {
    MutableArrayRef<Term *> branches = outer->branches();
    SmallVector<std::optional<size_t>> taken;
    SmallVector<int> uses(branches.size());
    int numUnknown = 0;
    bool savesFields = false;
    for (Term **end : ends.returning) {
      std::optional<size_t> tag = taken.emplace_back(branchFor(*end, outer));
      numUnknown += !tag;
      if (tag && *tag < branches.size()) {
        ++uses[*tag];
        savesFields |= outer->numFields(*tag) > 0;
      }
    }
    int numKnown = int(taken.size()) - numUnknown;
    if (numKnown == 0)
      return nullptr;

    int growth =
        (numUnknown - 1) * (bits::tag + 1 + int(branches.size())) - numKnown * bits::variable;
    SmallVector<int> sizes;
    for (auto [branch, count] : llvm::zip(branches, uses)) {
      count += numUnknown;
      sizes.push_back(count > 1 ? codeSize(branch, occurrences, allowed + 400) : 0);
      growth += (count - 1) * sizes.back();
    }
    // Where the target lacks this `case`, each one that is removed saves more than a jump costs.
    bool isDear =
        outer->isOnConstant() ? !pass.target.hasCaseOnConstants() : !pass.target.hasSums();
    bool needsJoins =
        growth > allowed || llvm::any_of(sizes, [&](int size) { return size > allowed + 400; });
    if (needsJoins && !(isDear ? numUnknown <= 1 : savesFields && numUnknown == 0))
      return nullptr;

    for (auto [branch, count] : llvm::zip(branches, uses))
      needsJoins = needsJoins || (count > 1 && !pass.get<Allowance>().spend(branch, count - 1));
    for (auto [slot, index] : reuses)
      *slot = b.constr(outer->scrutineeType, index, b.refs(branchFields(outer, index)));

    SmallVector<Binding> joins;
    for (unsigned index = 0; needsJoins && index < branches.size(); ++index)
      if (sizes[index] > jumpSize + bits::tag * int(outer->numFields(index)))
        joins.push_back(makeJoin(outer, index));
    for (auto [end, tag] : llvm::zip(ends.returning, taken))
      *end = caseAt(*end, tag, outer, uses);
    ends.retype(b, effects, let->binding.var->type, outer->type);
    pass.count("cases merged");
    pass.remark(outer->loc, "moved this 'case' into the branches that compute its scrutinee");
    return b.lets(joins, let->binding.value);
  }

  /// Replaces a branch by a jump, and returns the join point.
  Binding makeJoin(Case *outer, unsigned index) {
    pass.count("join points made");
    Term *&branch = outer->branches()[index];
    if (outer->numFields(index) == 0) {
      Var *join = b.newVar("join", thunks.typeFor(outer->type));
      return Binding::strict(join, thunks.delay(std::exchange(branch, thunks.force(b.ref(join)))));
    }
    expandBranch(b, outer, index);
    Var *join = b.newVar("join", b.types.arrows(outer->fieldTypes(index), outer->type));
    return Binding::strict(join, std::exchange(branch, b.ref(join)));
  }

  Term *copy(Term *branch) {
    markUses(branch, isCopied);
    return clone(pass.context, branch);
  }

  /// The outer `case` on one end, without the branches that it cannot take. The last use of a
  /// branch takes the original.
  Term *caseAt(Term *end, std::optional<size_t> tag, Case *outer, MutableArrayRef<int> uses) {
    SmallVector<Term *> branches;
    for (auto [index, branch] : llvm::enumerate(outer->branches())) {
      if (tag && *tag != index)
        branches.push_back(b.error(b.types.arrows(outer->fieldTypes(index), outer->type)));
      else
        branches.push_back(--uses[index] == 0 ? branch : copy(branch));
    }
    return b.caseOf(outer->type, end, outer->scrutineeType, branches);
  }

  EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  int budget = budgetOf(pass);
  /// The variables that now have more uses than were counted.
  VarMap<bool> isCopied{pass.context};
};

} // namespace

PassInfo caseOfCasePass() {
  return {.name = "case-of-case",
          .summary = "Move a 'case' into the branches that compute its scrutinee",
          .run = runRewriter<Merger>,
          .options = {OptionInfo::integer(
              "budget", "Bits of growth allowed before join points are used", 16)}};
}

} // namespace fir
