// Constants at the edges, where wrong rewrites show: zero and negative numbers, powers of two,
// empty strings and lists, and invalid UTF-8. Programs are tested with arguments made of these.

#ifndef FIR_LIB_TESTING_EDGEVALUES_H
#define FIR_LIB_TESTING_EDGEVALUES_H

#include "Eval/Samples.h"
#include "fir/IR/Context.h"

namespace fir {

/// A small such constant. The type may be any built-in type but those of BLS12-381.
const Constant *edgeConstant(Constants &constants, Type type, Random &random, unsigned depth = 2);
/// A constant that differs only slightly from `value`, such as by 1 or by a trailing byte.
const Constant *constantNear(Constants &constants, const Constant *value, Random &random);

using Arguments = std::vector<Term *>;

/// Makes `count` lists of arguments for a checked program whose parameters are constants. A larger
/// `count` gives the same lists and then more.
std::vector<Arguments> makeUpArguments(const Module &program, uint64_t seed, size_t count);

} // namespace fir

#endif
