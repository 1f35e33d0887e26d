// Well-typed programs from a seed, over the whole language.

#ifndef FIR_LIB_TESTING_GENERATOR_H
#define FIR_LIB_TESTING_GENERATOR_H

#include "fir/IR/Context.h"

namespace fir {

/// The program takes constants and returns first-order data. It is not yet checked.
Module generateProgram(Context &context, uint64_t seed);

} // namespace fir

#endif
