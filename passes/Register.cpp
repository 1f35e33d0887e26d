// The target-independent passes, by folder. Each is defined in the file of its name.

#include "Pipelines.h"

namespace fir {

// Lift: finding the structure of a script, by the flow of its values.
PassInfo inferPass();
PassInfo liftLoopsPass();
PassInfo liftSumsPass();
PassInfo pruneSumsPass();

// Optimize/Bindings: naming, moving, copying and removing bindings.
PassInfo betaPass();
PassInfo csePass();
PassInfo dbePass();
PassInfo flattenPass();
PassInfo floatInPass();
PassInfo floatOutPass();
PassInfo forwardPass();
PassInfo inlinePass();
PassInfo polishPass();
PassInfo splitLetsPass();
PassInfo strictifyPass();

// Optimize/Branches: simplifying `case`.
PassInfo caseOfCasePass();
PassInfo cokcPass();
PassInfo knownBranchPass();
PassInfo mergeJumpsPass();
PassInfo switchPass();

// Optimize/Builtins: rewriting calls of built-ins.
PassInfo builtinToCasePass();
PassInfo foldPass();
PassInfo stripTracesPass();

// Optimize/Functions: changing what a function takes and returns.
PassInfo deadArgsPass();
PassInfo etaPass();
PassInfo mergeFunctionsPass();
PassInfo raiseArityPass();
PassInfo specializePass();
PassInfo unboxArgsPass();
PassInfo unboxResultsPass();

// Optimize/Loops: rewriting recursive functions.
PassInfo fusePass();
PassInfo rotateLoopsPass();
PassInfo staticArgsPass();
PassInfo unrollPass();

// Optimize/Types: simplifying datatypes and recursive types.
PassInfo matchToCasePass();
PassInfo pruneDataPass();
PassInfo unboxNewtypesPass();
PassInfo unwrapWrapPass();

// Lower.
PassInfo homogenizePass();
PassInfo lowerCasePass();
PassInfo lowerDataPass();
PassInfo lowerLazyPass();
PassInfo lowerLetsPass();
PassInfo lowerRecDataPass();
PassInfo lowerRecTermsPass();
PassInfo lowerSumsPass();
PassInfo thunkRecPass();
PassInfo tieRecursionPass();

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
