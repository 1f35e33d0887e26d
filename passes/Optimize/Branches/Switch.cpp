// Turns a chain of comparisons with small integers into one `case`.
//
//   if n == 0 then t else if n == 1 then u else error  ==>  case n [t, u]
//
// If the last alternative does more than fail, it is kept behind one test, `n < 2`. That needs the
// numbers to have no gap, and n to be a Data constructor's tag, which is never negative.

#include "fir/Analysis/Values.h"
#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

/// Each number that is not tested costs an `error` in the table, so the table must not be too sparse.
constexpr size_t maxEntriesForEachTest = 6;

class SwitchBuilder : public Rewriter {
public:
  using Rewriter::Rewriter;

  static bool isApplicable(const PassContext &pass) { return pass.target.hasCaseOnConstants(); }

  void run() {
    auto visit = [&](Term *&term) {
      if (auto *match = dyn_cast<Case>(term))
        noteTag(match);
      if (std::optional<Test> test = asTest(term); test && !rejected.contains(test->match))
        convert(term, test->number);
    };
    traverse(pass.module.body, visit, [](Term *) {});
  }

private:
  /// `case c [otherwise, then]`, which is the only use of `c = equalsInteger key number`.
  struct Test {
    Var *number;
    size_t key;
    Case *match;
  };

  void noteTag(Case *match) {
    if (match->hasShape() &&
        saturatedBuiltin(occurrences.resolve(match->scrutinee())) == Builtin::UnConstrData)
      if (auto *branch = dyn_cast<Lam>(match->branches()[0]))
        isTag[branch->param] = true;
  }

  /// `term` is the `case`, or the `let` of the comparison directly around it.
  std::optional<Test> asTest(Term *term) const {
    auto *let = dyn_cast<Let>(term);
    auto *match = dyn_cast<Case>(let ? let->body : term);
    Var *outcome = match ? asVar(match->scrutinee()) : nullptr;
    if (!outcome || !match->isOnConstant() || match->branches().size() != 2 ||
        occurrences.of(outcome).count != 1 ||
        (let && occurrences.of(outcome).binding != &let->binding))
      return std::nullopt;
    Term *comparison = occurrences.resolve(match->scrutinee());
    std::optional<Equality> equality = matchEquality(comparison);
    if (!equality || occurrences.of(equality->number).isSuspended ||
        !isWellTypedCall(pass.module, cast<Apply>(comparison)))
      return std::nullopt;
    return Test{equality->number, equality->key, match};
  }

  void convert(Term *&term, Var *number) {
    SmallVector<Test> tests;
    Term *otherwise = term;
    size_t size = 0;
    for (std::optional<Test> test; (test = asTest(otherwise)) && test->number == number;) {
      otherwise = tests.emplace_back(*test).match->branches()[0];
      size = std::max(size, test->key + 1);
    }
    b.loc = term->loc;
    if (Term *result = size <= maxEntriesForEachTest * tests.size()
                           ? makeSwitch(tests, size, otherwise)
                           : nullptr) {
      pass.count("comparisons replaced", tests.size());
      pass.remark(term->loc, "turned comparisons of {} into one 'case'", number);
      term = result;
    } else {
      // Trying again from each link would be quadratic.
      for (const Test &test : tests)
        rejected.insert(test.match);
    }
  }

  Term *makeSwitch(ArrayRef<Test> tests, size_t size, Term *otherwise) {
    Var *number = tests[0].number;
    Type type = tests[0].match->type;
    SmallVector<Term *> table(size);
    for (const Test &test : llvm::reverse(tests))
      table[test.key] = test.match->branches()[1];
    bool onlyFails = !effects.of(otherwise).mayReturn() && !effects.of(otherwise).mayLog();
    if (!onlyFails && (!isTag[number] || size < 2 || llvm::is_contained(table, nullptr)))
      return nullptr;
    for (Term *&entry : table)
      entry = entry ? entry : b.error(type);
    Term *dispatch = b.caseOf(type, b.ref(number), b.types.integer(), table);
    if (onlyFails)
      return dispatch;
    Term *isPastEnd =
        b.call(Builtin::LessThanInteger, {}, {b.integer(int64_t(size) - 1), b.ref(number)});
    return b.caseOf(type, isPastEnd, b.types.boolean(), {dispatch, otherwise});
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  VarMap<bool> isTag{pass.context};
  llvm::DenseSet<Term *> rejected;
};

} // namespace

PassInfo switchPass() {
  return {.name = "switch",
          .summary = "Turn comparisons with small integers into one 'case', if the target has it",
          .run = runRewriter<SwitchBuilder>,
          .adds = 0};
}

} // namespace fir
