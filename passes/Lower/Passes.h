// What the passes that lower offer to each other, and to the pipelines.

#ifndef FIR_PASSES_LOWER_PASSES_H
#define FIR_PASSES_LOWER_PASSES_H

#include "fir/Pass/Pass.h"

namespace fir {

OptionInfo recursionSchemeOption();

/// Ties each group of abstractions, but for a large one in typed code, which stays. The pass must have
/// the option `pack` of `-tie-recursion`.
bool passFunctionsToThemselves(PassContext &pass);

} // namespace fir

#endif
