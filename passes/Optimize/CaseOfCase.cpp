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

#include "Passes.h"
#include "Support/CodeSize.h"
#include "Support/Forms.h"
#include "fir/Analysis/Allowance.h"
#include "fir/Analysis/Effects.h"
#include "fir/Eval/Builtins.h"

namespace fir {
namespace {

/// Bounds the search for ends, which keeps the pass linear.
constexpr size_t maxSpineNodes = 400;
/// A branch no larger than a jump is copied in any case.
constexpr int jumpSize = 20;
constexpr Effects anything{Effects::Returns | Effects::Fails | Effects::Logs |
                           Effects::LogsAndReturns};

/// The places where a term gives its result.
struct Ends {
  SmallVector<Term **> returning;
  SmallVector<Term **> failing;
  /// The lets and `case`s that lead to them.
  SmallVector<Term *> way;
};

class Merger {
public:
  explicit Merger(PassContext &pass)
      : pass(pass), effects(pass.get<EffectAnalysis>()),
        occurrences(pass.get<OccurrenceAnalysis>()), b(pass.context), thunks(b, pass.module),
        budget(int(std::min(pass.options.integer("budget"), 100'000u))) {}

  Term *merge(Let *let) {
    Ends ends;
    size_t fuel = maxSpineNodes;
    if (!findEnds(let->binding.value, ends, fuel) || ends.way.empty())
      return nullptr;
    b.loc = let->loc;
    if (ends.returning.size() == 1 && paysToContinue(ends))
      return continueAt(ends, let);
    auto *outer = dyn_cast<Case>(let->body);
    if (!outer || asVar(outer->scrutinee()) != let->binding.var ||
        occurrences.of(let->binding.var).count != 1 || outer->branches().size() > maxSpineNodes)
      return nullptr;
    return distribute(let, outer, ends);
  }

private:
  bool findEnds(Term *&slot, Ends &ends, size_t &fuel) const {
    if (fuel == 0)
      return false;
    --fuel;
    if (!effects.of(slot).mayReturn()) {
      ends.failing.push_back(&slot);
      return true;
    }
    // A type binding is opaque inside, where the outer branches would not fit.
    if (isa<Let, LetRec>(slot) &&
        llvm::all_of(bindingsOf(slot), [](Binding &x) { return x.bindsTerm(); })) {
      ends.way.push_back(slot);
      return findEnds(bodyOf(slot), ends, fuel);
    }
    auto *match = dyn_cast<Case>(slot);
    if (!match) {
      ends.returning.push_back(&slot);
      return true;
    }
    ends.way.push_back(match);
    for (unsigned index = 0; index < match->branches().size(); ++index)
      if (!isExpanded(match, index) || !findEnds(branchBody(match, index), ends, fuel))
        return false;
    return true;
  }

  /// Earlier bindings cannot be forwarded past a branch that logs, so that needs a gain.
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
      return nullptr;
    pass.count("continuations moved");
    retype(ends, let->binding.var->type, type);
    Term *first = let->binding.value;
    let->binding.value = std::exchange(*ends.returning[0], let);
    effects.set(let, anything);
    return first;
  }

  /// Prepares for the ends to go on with other code: the way to them gets its type and its effects.
  /// A failing end needs that type too, so that even erased code stays typable.
  void retype(Ends &ends, Type from, Type to) {
    for (Term *step : ends.way) {
      effects.set(step, anything);
      if (auto *fork = dyn_cast<Case>(step))
        fork->type = to;
    }
    for (Term **failure : ends.failing) {
      Term **last = failure;
      for (; isa<Let>(*last) && cast<Let>(*last)->binding.bindsTerm(); last = &bodyOf(*last)) {
      }
      *last = isa<Error>(*last) ? b.error(to) : b.let(b.newVar("never", from), *last, b.error(to));
    }
  }

  /// The branch that an end is known to take; past the last if it has none.
  std::optional<size_t> branchFor(Term *end, Case *outer) const {
    Term *value = occurrences.resolve(end);
    if (auto *constr = dyn_cast<Constr>(value))
      return constr->tag;
    SmallVector<const Constant *, 2> fields;
    if (const Constant *constant = asConstant(value))
      return selectBranch(constant, outer->branches().size(), fields).value_or(SIZE_MAX);
    return std::nullopt;
  }

  Term *distribute(Let *let, Case *outer, Ends &ends) {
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
      sizes.push_back(count > 1 ? codeSize(branch, occurrences, budget + 400) : 0);
      growth += (count - 1) * sizes.back();
    }
    bool isDear = outer->isOnSum() ? !pass.target.hasSums() : !pass.target.hasCaseOnConstants();
    bool needsJoins =
        growth > budget || llvm::any_of(sizes, [&](int size) { return size > budget + 400; });
    if (needsJoins && !(isDear ? numUnknown <= 1 : savesFields && numUnknown == 0))
      return nullptr;

    for (auto [branch, count] : llvm::zip(branches, uses))
      needsJoins = needsJoins || (count > 1 && !allowance.spend(branch, count - 1));

    SmallVector<Binding> joins;
    for (unsigned index = 0; needsJoins && index < branches.size(); ++index)
      if (sizes[index] > jumpSize + bits::tag * int(outer->numFields(index)))
        joins.push_back(makeJoin(outer, index));
    for (auto [end, tag] : llvm::zip(ends.returning, taken))
      *end = caseAt(*end, tag, outer, uses);
    retype(ends, let->binding.var->type, outer->type);
    pass.count("cases merged");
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

  /// The outer `case` on one end, without the branches that it cannot take. The last use of a
  /// branch takes the original.
  Term *caseAt(Term *end, std::optional<size_t> tag, Case *outer, MutableArrayRef<int> uses) {
    SmallVector<Term *> branches;
    for (auto [index, branch] : llvm::enumerate(outer->branches())) {
      if (tag && *tag != index)
        branches.push_back(b.error(b.types.arrows(outer->fieldTypes(index), outer->type)));
      else
        branches.push_back(--uses[index] == 0 ? branch : clone(pass.context, branch));
    }
    return b.caseOf(outer->type, end, outer->scrutineeType, branches);
  }

  PassContext &pass;
  EffectAnalysis &effects;
  Allowance &allowance = pass.get<Allowance>();
  const OccurrenceAnalysis &occurrences;
  Builder b;
  Thunks thunks;
  int budget;
};

bool mergeCases(PassContext &pass) {
  Merger merger(pass);
  return rewrite(pass.context, pass.module.body, [&](Term *term) {
    auto *let = dyn_cast<Let>(term);
    return let && let->binding.sort == Binding::Strict && isa<Case>(let->binding.value)
               ? merger.merge(let)
               : nullptr;
  });
}

} // namespace

PassInfo caseOfCasePass() {
  return {.name = "case-of-case",
          .summary = "Move a 'case' into the branches that compute its scrutinee",
          .run = mergeCases,
          .options = {OptionInfo::integer(
              "budget", "Bits of growth allowed before join points are used", 16)}};
}

} // namespace fir
