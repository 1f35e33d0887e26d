// The passes that rewrite recursive functions. Each is defined in the file of its name.

#ifndef FIR_PASSES_OPTIMIZE_LOOPS_PASSES_H
#define FIR_PASSES_OPTIMIZE_LOOPS_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo fusePass();
PassInfo rotateLoopsPass();
PassInfo staticArgsPass();
PassInfo unrollPass();

} // namespace fir

#endif
