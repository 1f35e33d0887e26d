// Says which pass is missing when another comes too early.

#ifndef FIR_LIB_PASS_PREREQUISITES_H
#define FIR_LIB_PASS_PREREQUISITES_H

#include "fir/Pass/Pipeline.h"

namespace fir {

/// Fails if the step's pass refuses one of `features`.
void requireAbsent(const Pipeline::Step &step, Features features);

} // namespace fir

#endif
