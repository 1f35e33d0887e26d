// The passes that change what a function takes and returns. Each is defined in the file of its name.

#ifndef FIR_PASSES_OPTIMIZE_FUNCTIONS_PASSES_H
#define FIR_PASSES_OPTIMIZE_FUNCTIONS_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo deadArgsPass();
PassInfo etaPass();
PassInfo mergeFunctionsPass();
PassInfo raiseArityPass();
PassInfo specializePass();
PassInfo unboxArgsPass();
PassInfo unboxResultsPass();

} // namespace fir

#endif
