// The constants on which built-ins that look alike differ, and on which identities stop holding.

#ifndef FIR_LIB_TESTING_EDGEVALUES_H
#define FIR_LIB_TESTING_EDGEVALUES_H

#include "Eval/Samples.h"

namespace fir {

/// A short constant of a constant type other than the BLS12-381 ones.
const Constant *edgeConstant(Constants &constants, Type type, Random &random, unsigned depth = 2);
/// A constant that a careless comparison could take for `value`.
const Constant *constantNear(Constants &constants, const Constant *value, Random &random);
/// An integer or a byte string on either side of Cardano's cap on operands, or Data that holds one.
/// Null for any other type.
const Constant *constantAtCap(Constants &constants, Type type, Random &random);

} // namespace fir

#endif
