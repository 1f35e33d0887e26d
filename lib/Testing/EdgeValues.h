// Constants at the edges, where wrong rewrites show: zero and negative numbers, powers of two,
// empty strings and lists, and invalid UTF-8.

#ifndef FIR_LIB_TESTING_EDGEVALUES_H
#define FIR_LIB_TESTING_EDGEVALUES_H

#include "Eval/Samples.h"

namespace fir {

/// A small such constant. The type may be any built-in type but those of BLS12-381.
const Constant *edgeConstant(Constants &constants, Type type, Random &random, unsigned depth = 2);
/// A constant that differs only slightly from `value`, such as by 1 or by a trailing byte.
const Constant *constantNear(Constants &constants, const Constant *value, Random &random);
/// An integer or a byte string just within or just beyond Cardano's cap on operand sizes, or Data
/// that holds one. Null for any other type.
const Constant *constantAtCap(Constants &constants, Type type, Random &random);

} // namespace fir

#endif
