// Decides some of the runs that never end. A run that is only cut short proves nothing, so a pass
// that dropped an endless loop would otherwise go unnoticed.

#ifndef FIR_LIB_TESTING_JUDGING_ENDLESSLOOPS_H
#define FIR_LIB_TESTING_JUDGING_ENDLESSLOOPS_H

#include "fir/IR/Context.h"

namespace fir {

/// A copy of a checked program that fails where it is sure to loop in silence. The two have the same
/// behaviour, since running forever counts as failing.
Module withoutEndlessLoops(const Module &program);

} // namespace fir

#endif
