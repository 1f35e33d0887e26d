// Shrinks a program while it stays well typed and interesting.

#ifndef FIR_LIB_TESTING_REDUCER_H
#define FIR_LIB_TESTING_REDUCER_H

#include "fir/IR/Context.h"

namespace fir {

/// The module must be interesting to begin with. Its type may change.
void reduce(Module &module, function_ref<bool(const Module &)> isInteresting);

} // namespace fir

#endif
