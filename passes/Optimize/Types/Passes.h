// The passes that simplify datatypes and recursive types. Each is defined in the file of its name.

#ifndef FIR_PASSES_OPTIMIZE_TYPES_PASSES_H
#define FIR_PASSES_OPTIMIZE_TYPES_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo matchToCasePass();
PassInfo pruneDataPass();
PassInfo unboxNewtypesPass();
PassInfo unwrapWrapPass();

} // namespace fir

#endif
