// The passes that simplify `case`. Each is defined in the file of its name.

#ifndef FIR_PASSES_OPTIMIZE_BRANCHES_PASSES_H
#define FIR_PASSES_OPTIMIZE_BRANCHES_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo caseOfCasePass();
PassInfo cokcPass();
PassInfo knownBranchPass();
PassInfo mergeJumpsPass();
PassInfo switchPass();

} // namespace fir

#endif
