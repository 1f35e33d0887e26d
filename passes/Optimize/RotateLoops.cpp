// Moves a loop's test from its top to its calls.
//
//   let rec go = \xs. case xs [\h t. ..go t.., n] in go ys
//     ==>  let rec go = \h t. ..case t [go, n].. in case ys [go, n]
//
// See PeelCase.h. Once `-eta` has shortened the branch, `case` passes the fields straight to the
// loop, which saves three steps of each round. That is lost if another argument is computed for the
// call, since it must then be bound by a `let`.

#include "Optimize/PeelCase.h"
#include "Passes.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {
namespace {

bool rotateLoops(PassContext &pass) {
  const auto &occurrences = pass.get<OccurrenceAnalysis>();
  auto isComputedForCall = [&](Term *arg) {
    return occurrences.resolve(arg) != arg && occurrences.of(asVar(arg)).count == 1;
  };
  return peelCases(pass, [&](const Peelable &peelable) {
    const Function &function = peelable.function;
    if (!isa<LetRec>(function.let) || function.calls.size() > pass.options.integer("max-calls") ||
        !(peelable.match->isOnSum() || pass.target.hasCaseOnConstants()))
      return false;
    for (Function::Call call : function.calls)
      for (auto [index, arg] : llvm::enumerate(call.apply->args()))
        if (call.isRecursive && index != peelable.examined && isComputedForCall(arg))
          return false;
    return true;
  });
}

} // namespace

PassInfo rotateLoopsPass() {
  return {.name = "rotate-loops",
          .summary = "Move the 'case' that a recursive function starts with to its calls",
          .run = rotateLoops,
          .options = {OptionInfo::integer("max-calls", "The most calls that get a copy of the test",
                                          6)},
          .adds = 0};
}

} // namespace fir
