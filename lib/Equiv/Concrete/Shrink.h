// Makes arguments smaller.

#ifndef FIR_LIB_EQUIV_CONCRETE_SHRINK_H
#define FIR_LIB_EQUIV_CONCRETE_SHRINK_H

#include "Equiv/Concrete/Inputs.h"

namespace fir::equiv {

/// Replaces parts of the inputs by simpler ones, and keeps each change that `isStillGood` allows.
void shrink(Exprs &exprs, Inputs &inputs, function_ref<bool()> isStillGood);

} // namespace fir::equiv

#endif
