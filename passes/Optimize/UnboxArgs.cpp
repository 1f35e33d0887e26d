// Passes the fields of a constructor that a function takes apart at once.
//
//   let f = \p. case p [\x y. t] in f (constr 0 [a, b])  ==>  let f = \x y. t in f a b
//
// See PeelCase.h. It pays where at least half of the calls build the value.

#include "Optimize/PeelCase.h"
#include "Passes.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {
namespace {

bool unboxArguments(PassContext &pass) {
  const auto &occurrences = pass.get<OccurrenceAnalysis>();
  return peelCases(pass, [&](const Peelable &peelable) {
    size_t building = llvm::count_if(peelable.function.calls, [&](Function::Call call) {
      Term *arg = call.apply->args()[peelable.examined];
      return asVar(arg) && isa<Constr>(occurrences.resolve(arg)) &&
             occurrences.of(asVar(arg)).count == 1;
    });
    return peelable.match->branches().size() == 1 && 2 * building >= peelable.function.calls.size();
  });
}

} // namespace

PassInfo unboxArgsPass() {
  return {.name = "unbox-args",
          .summary = "Pass the fields of a one-constructor argument instead of building it",
          .run = unboxArguments,
          .adds = 0};
}

} // namespace fir
