// Kinding and type synthesis (Figures 2 to 6), as the input check and as the verifier.

#ifndef FIR_SEMA_CHECK_H
#define FIR_SEMA_CHECK_H

#include "fir/IR/Context.h"

namespace fir {

/// Checks scopes, that binders are unique, kinds and types. Sets `module.type`, and the scrutinee
/// type of each `case`. Of an erased module it checks the scopes and binders. A term that binds
/// nothing may stand in several places: each then gets a copy of its own.
Result<> check(Module &module);

/// The same, but no term may stand in two places, and the type must still be `module.type`. A
/// datatype that the old type mentions and the program no longer binds may have been replaced by its encoding.
Result<> verify(Module &module);

} // namespace fir

#endif
