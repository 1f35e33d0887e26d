#include "Passes.h"

namespace fir {

void registerCorePasses(PassRegistry &registry) {
  for (auto make : {inferPass, liftLoopsPass, liftSumsPass})
    addTrusted(registry, make());
  for (auto make : {betaPass,        builtinToCasePass, caseOfCasePass,
                    cokcPass,        csePass,           dbePass,
                    deadArgsPass,    etaPass,           flattenPass,
                    floatInPass,     floatOutPass,      foldPass,
                    forwardPass,     fusePass,          inlinePass,
                    knownBranchPass, matchToCasePass,   mergeFunctionsPass,
                    mergeJumpsPass,  polishPass,        pruneDataPass,
                    pruneSumsPass,   raiseArityPass,    rotateLoopsPass,
                    specializePass,  splitLetsPass,     staticArgsPass,
                    strictifyPass,   stripTracesPass,   switchPass,
                    unboxArgsPass,   unboxNewtypesPass, unboxResultsPass,
                    unrollPass,      unwrapWrapPass})
    addTrusted(registry, make());
  for (auto make : {homogenizePass, lowerCasePass, lowerDataPass, lowerLazyPass, lowerLetsPass,
                    lowerRecDataPass, lowerRecTermsPass, lowerSumsPass, thunkRecPass})
    addTrusted(registry, make());
  registerPipelines(registry);
}

} // namespace fir
