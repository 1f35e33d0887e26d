// Turns a chain of comparisons with small integers into one `case`.
//
//   if n == 0 then t else if n == 1 then u else error  ==>  case n [t, u]
//
// If the last alternative does more than fail, it is kept behind one test, `n < 2`. That needs the
// numbers to have no gap, and n to be a Data constructor's tag, which is never negative.

#include "Passes.h"
#include "Support/Forms.h"
#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"
#include "fir/Analysis/Values.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

/// A gap costs an `error` in the table.
constexpr size_t maxEntriesForEachTest = 6;

class SwitchBuilder {
public:
  explicit SwitchBuilder(PassContext &pass)
      : pass(pass), effects(pass.get<EffectAnalysis>()),
        occurrences(pass.get<OccurrenceAnalysis>()), b(pass.context), isTag(pass.context) {}

  void visit(Term *&term) {
    if (auto *match = dyn_cast<Case>(term))
      noteTag(match);
    else if (asTest(term) && !rejected.erase(term))
      convert(term);
    forEachChild(term, [&](Term *&child) { visit(child); });
  }

private:
  /// `let c = equalsInteger key number in case c [otherwise, then]`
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

  std::optional<Test> asTest(Term *term) const {
    auto *let = dyn_cast<Let>(term);
    auto *match = let ? dyn_cast<Case>(let->body) : nullptr;
    if (!match || !match->isOnConstant() || let->binding.sort != Binding::Strict ||
        asVar(match->scrutinee()) != let->binding.var || match->branches().size() != 2 ||
        occurrences.of(let->binding.var).count != 1)
      return std::nullopt;
    std::optional<Equality> equality = matchEquality(let->binding.value);
    if (!equality || occurrences.of(equality->number).isSuspended ||
        !isWellTypedCall(pass.module, cast<Apply>(let->binding.value)))
      return std::nullopt;
    return Test{equality->number, equality->key, match};
  }

  [[gnu::noinline]] void convert(Term *&term) {
    Test first = *asTest(term);
    SmallVector<Test> tests;
    SmallVector<Term *> links;
    Term *otherwise = term;
    size_t size = 0;
    for (std::optional<Test> test; (test = asTest(otherwise)) && test->number == first.number;) {
      links.push_back(otherwise);
      otherwise = tests.emplace_back(*test).match->branches()[0];
      size = std::max(size, test->key + 1);
    }
    b.loc = term->loc;
    if (Term *result = size <= maxEntriesForEachTest * tests.size()
                           ? makeSwitch(tests, size, otherwise)
                           : nullptr) {
      pass.count("comparisons replaced", tests.size());
      term = result;
    } else {
      // Trying again from each link would be quadratic.
      rejected.insert(links.begin() + 1, links.end());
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

  PassContext &pass;
  const EffectAnalysis &effects;
  const OccurrenceAnalysis &occurrences;
  Builder b;
  VarMap<bool> isTag;
  llvm::DenseSet<Term *> rejected;
};

bool buildSwitches(PassContext &pass) {
  if (pass.target.hasCaseOnConstants())
    SwitchBuilder(pass).visit(pass.module.body);
  return pass.hasCounted();
}

} // namespace

PassInfo switchPass() {
  return {.name = "switch",
          .summary = "Turn comparisons with small integers into one 'case', if the target has it",
          .run = buildSwitches,
          .adds = 0};
}

} // namespace fir
