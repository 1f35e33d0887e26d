// Recognizes some loops that never end. A run that only reaches the limit on steps proves nothing,
// so without this, a pass that wrongly dropped an endless loop would go unnoticed.

#ifndef FIR_LIB_TESTING_JUDGING_ENDLESSLOOPS_H
#define FIR_LIB_TESTING_JUDGING_ENDLESSLOOPS_H

#include "fir/IR/Context.h"

namespace fir {

/// A copy of a checked program that fails wherever the original is sure to loop forever without
/// logging. The two have the same behaviour, since FIR counts running forever as failing.
Module withoutEndlessLoops(const Module &program);

} // namespace fir

#endif
