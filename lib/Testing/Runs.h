// The arguments that a program is tested with.

#ifndef FIR_LIB_TESTING_RUNS_H
#define FIR_LIB_TESTING_RUNS_H

#include "fir/Eval/Evaluate.h"

namespace fir {

using Arguments = std::vector<Term *>;

/// For a checked program that takes constants. A longer list starts with the shorter one.
std::vector<Arguments> makeUpArguments(const Module &program, uint64_t seed, size_t count);

} // namespace fir

#endif
