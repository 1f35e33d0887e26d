// The passes that find the structure of a script, by the flow of its values. Each is defined in the file of its name.

#ifndef FIR_PASSES_LIFT_PASSES_H
#define FIR_PASSES_LIFT_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo inferPass();
PassInfo liftLoopsPass();
PassInfo liftSumsPass();
PassInfo pruneSumsPass();

} // namespace fir

#endif
