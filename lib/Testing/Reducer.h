// Shrinks a program, for example to a small one that still shows a bug.

#ifndef FIR_LIB_TESTING_REDUCER_H
#define FIR_LIB_TESTING_REDUCER_H

#include "fir/IR/Context.h"

namespace fir {

/// Replaces parts of the module by smaller terms, as long as it stays well typed and
/// `isInteresting` holds, as it must at the start. The module's type may change.
void reduce(Module &module, function_ref<bool(const Module &)> isInteresting);
/// The same for a closed untyped term, which stays closed. It makes only one sweep over the term,
/// and returns whether that replaced anything.
bool reduceUntyped(Context &context, Term *&term, function_ref<bool()> isInteresting);

} // namespace fir

#endif
