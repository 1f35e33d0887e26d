// The arguments that a program is tested with.

#ifndef FIR_LIB_TESTING_RUNS_H
#define FIR_LIB_TESTING_RUNS_H

#include "fir/Eval/Evaluate.h"

namespace fir {

using Arguments = std::vector<Term *>;

/// Makes `count` lists of arguments for a checked program whose parameters are constants. A larger
/// `count` gives the same lists and then more.
std::vector<Arguments> makeUpArguments(const Module &program, uint64_t seed, size_t count);

} // namespace fir

#endif
