// Proves that a recursive function always returns, and does nothing else.

#ifndef FIR_LIB_ANALYSIS_TOTALITY_H
#define FIR_LIB_ANALYSIS_TOTALITY_H

#include "fir/IR/Term.h"

namespace fir {

/// `isPureOutside` answers for what the function does not define itself: given a variable, whether
/// using it is pure, and given a call, whether passing all of its arguments is.
bool isTotal(const Binding &function, function_ref<bool(Term *)> isPureOutside);

} // namespace fir

#endif
