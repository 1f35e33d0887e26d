#ifndef FIR_PASSES_PIPELINES_H
#define FIR_PASSES_PIPELINES_H

#include "fir/Pass/Registry.h"

namespace fir {

/// Adds `lower-all`, `lift`, `optimize` and the levels.
void registerPipelines(PassRegistry &registry);

} // namespace fir

#endif
