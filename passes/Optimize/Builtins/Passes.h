// The passes that rewrite calls of built-ins. Each is defined in the file of its name.

#ifndef FIR_PASSES_OPTIMIZE_BUILTINS_PASSES_H
#define FIR_PASSES_OPTIMIZE_BUILTINS_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo builtinToCasePass();
PassInfo foldPass();
PassInfo stripTracesPass();

} // namespace fir

#endif
