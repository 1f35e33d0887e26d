// The passes that optimize. Each is defined in the file of its name.

#ifndef FIR_PASSES_OPTIMIZE_PASSES_H
#define FIR_PASSES_OPTIMIZE_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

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

} // namespace fir

#endif
