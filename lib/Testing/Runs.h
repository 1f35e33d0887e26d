// The arguments that a program is tested with, and what it must then do.

#ifndef FIR_LIB_TESTING_RUNS_H
#define FIR_LIB_TESTING_RUNS_H

#include "fir/Eval/Evaluate.h"

namespace fir {

using Arguments = std::vector<Term *>;

/// For a checked program that takes constants. A longer list starts with the shorter one.
std::vector<Arguments> makeUpArguments(const Module &program, uint64_t seed, size_t count);

/// The program with `error` for each call that plainly never ends. A pass may not tell them apart,
/// and a run of this one can be decided.
Module withoutEndlessLoops(const Module &program);

} // namespace fir

#endif
