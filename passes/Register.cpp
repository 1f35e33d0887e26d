#include "Lift/Passes.h"
#include "Lower/Passes.h"
#include "Optimize/Bindings/Passes.h"
#include "Optimize/Branches/Passes.h"
#include "Optimize/Builtins/Passes.h"
#include "Optimize/Functions/Passes.h"
#include "Optimize/Loops/Passes.h"
#include "Optimize/Types/Passes.h"
#include "Pipelines.h"

namespace fir {

void registerCorePasses(PassRegistry &registry) {
  auto add = [&](std::initializer_list<PassInfo (*)()> passes) {
    for (auto make : passes)
      registry.addTrusted(make());
  };
  add({inferPass, liftLoopsPass, liftSumsPass, pruneSumsPass});
  add({betaPass, csePass, dbePass, flattenPass, floatInPass, floatOutPass, forwardPass, inlinePass,
       polishPass, splitLetsPass, strictifyPass});
  add({caseOfCasePass, cokcPass, knownBranchPass, mergeJumpsPass, switchPass});
  add({builtinToCasePass, foldPass, stripTracesPass});
  add({deadArgsPass, etaPass, mergeFunctionsPass, raiseArityPass, specializePass, unboxArgsPass,
       unboxResultsPass});
  add({fusePass, rotateLoopsPass, staticArgsPass, unrollPass});
  add({matchToCasePass, pruneDataPass, unboxNewtypesPass, unwrapWrapPass});
  add({homogenizePass, lowerCasePass, lowerDataPass, lowerLazyPass, lowerLetsPass, lowerRecDataPass,
       lowerRecTermsPass, lowerSumsPass, thunkRecPass, tieRecursionPass});
  registerPipelines(registry);
}

} // namespace fir
