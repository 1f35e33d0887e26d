// The passes that come with FIR. Each is defined in the file of its name.

#ifndef FIR_PASSES_PASSES_H
#define FIR_PASSES_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

// Lift/
PassInfo inferPass();
PassInfo liftLoopsPass();
PassInfo liftSumsPass();

// Optimize/
PassInfo betaPass();
PassInfo builtinToCasePass();
PassInfo caseOfCasePass();
PassInfo cokcPass();
PassInfo csePass();
PassInfo dbePass();
PassInfo deadArgsPass();
PassInfo etaPass();
PassInfo flattenPass();
PassInfo floatInPass();
PassInfo floatOutPass();
PassInfo foldPass();
PassInfo forwardPass();
PassInfo fusePass();
PassInfo inlinePass();
PassInfo knownBranchPass();
PassInfo matchToCasePass();
PassInfo mergeFunctionsPass();
PassInfo mergeJumpsPass();
PassInfo polishPass();
PassInfo pruneDataPass();
PassInfo pruneSumsPass();
PassInfo raiseArityPass();
PassInfo rotateLoopsPass();
PassInfo specializePass();
PassInfo splitLetsPass();
PassInfo staticArgsPass();
PassInfo strictifyPass();
PassInfo stripTracesPass();
PassInfo switchPass();
PassInfo unboxArgsPass();
PassInfo unboxNewtypesPass();
PassInfo unboxResultsPass();
PassInfo unrollPass();
PassInfo unwrapWrapPass();

// Lower/
PassInfo homogenizePass();
PassInfo lowerCasePass();
PassInfo lowerDataPass();
PassInfo lowerLazyPass();
PassInfo lowerLetsPass();
PassInfo lowerRecDataPass();
PassInfo lowerRecTermsPass();
PassInfo lowerSumsPass();
PassInfo thunkRecPass();

// Plutus/
PassInfo chooseDataPass();
PassInfo dropListPass();
PassInfo erasePass();
PassInfo legalizePass();
PassInfo limitSizePass();
PassInfo packPass();
PassInfo sharePass();
PassInfo tieRecursionPass();
PassInfo trimFailuresPass();

/// The stress test checks that these passes report each change.
inline void addTrusted(PassRegistry &registry, PassInfo pass) {
  pass.isTrusted = true;
  registry.add(std::move(pass));
}

OptionInfo recursionSchemeOption();
void registerPipelines(PassRegistry &registry);

} // namespace fir

#endif
