#include "Lift/Passes.h"
#include "Lower/Passes.h"
#include "Optimize/Passes.h"
#include "Pipelines.h"

namespace fir {

void registerCorePasses(PassRegistry &registry) {
  for (auto make : {inferPass, liftLoopsPass, liftSumsPass, pruneSumsPass})
    registry.addTrusted(make());
  for (auto make : {betaPass,          builtinToCasePass, caseOfCasePass,
                    cokcPass,          csePass,           dbePass,
                    deadArgsPass,      etaPass,           flattenPass,
                    floatInPass,       floatOutPass,      foldPass,
                    forwardPass,       fusePass,          inlinePass,
                    knownBranchPass,   matchToCasePass,   mergeFunctionsPass,
                    mergeJumpsPass,    polishPass,        pruneDataPass,
                    raiseArityPass,    rotateLoopsPass,   specializePass,
                    splitLetsPass,     staticArgsPass,    strictifyPass,
                    stripTracesPass,   switchPass,        unboxArgsPass,
                    unboxNewtypesPass, unboxResultsPass,  unrollPass,
                    unwrapWrapPass})
    registry.addTrusted(make());
  for (auto make :
       {homogenizePass, lowerCasePass, lowerDataPass, lowerLazyPass, lowerLetsPass,
        lowerRecDataPass, lowerRecTermsPass, lowerSumsPass, thunkRecPass, tieRecursionPass})
    registry.addTrusted(make());
  registerPipelines(registry);
}

} // namespace fir
