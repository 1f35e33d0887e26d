// Recursion by bare self-application, with no combinator and no wrapper.

#ifndef FIR_PASSES_LOWER_SELFPASSING_H
#define FIR_PASSES_LOWER_SELFPASSING_H

#include "fir/Pass/Pass.h"

namespace fir {

/// Ties each group of abstractions, but for a large one in typed code, which stays. Calls with
/// `minPacked` arguments or more pass them in a `constr`, unless that is 0.
void passFunctionsToThemselves(PassContext &pass, unsigned minPacked);

} // namespace fir

#endif
