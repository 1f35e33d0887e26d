// Ties recursion in erased code by bare self-application, with no combinator and no wrapper.
//
//   let rec f = \x. ..f y.. in ..f z..  ==>  let f = \f x. ..f f y.. in ..f f z..
//
// Lower/SelfPassing.cpp has the rules for groups.

#include "Passes.h"
#include "SelfPassing.h"

namespace fir {
namespace {

bool tieRecursion(PassContext &pass) {
  passFunctionsToThemselves(pass, pass.options.integer("pack"));
  return pass.hasCounted();
}

} // namespace

PassInfo tieRecursionPass() {
  return {.name = "tie-recursion",
          .summary = "Turn recursion in erased code into bare self-application",
          .run = tieRecursion,
          .options = {OptionInfo::integer(
              "pack", "Pass this many arguments or more in a 'constr'; 0 for never", 0)},
          .refuses = Feature::Types | Feature::UnthunkedRecursion,
          .removes = Feature::RecursiveTerms,
          .isRequired = true};
}

} // namespace fir
