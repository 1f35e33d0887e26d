// The passes that name, move, copy and remove bindings. Each is defined in the file of its name.

#ifndef FIR_PASSES_OPTIMIZE_BINDINGS_PASSES_H
#define FIR_PASSES_OPTIMIZE_BINDINGS_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo betaPass();
PassInfo csePass();
PassInfo dbePass();
PassInfo flattenPass();
PassInfo floatInPass();
PassInfo floatOutPass();
PassInfo forwardPass();
PassInfo inlinePass();
PassInfo polishPass();
PassInfo splitLetsPass();
PassInfo strictifyPass();

} // namespace fir

#endif
