// What a value is known to be. Types answer that where a program has or had them. For a script,
// `-infer` answers it, and may not know.

#ifndef FIR_ANALYSIS_VALUES_H
#define FIR_ANALYSIS_VALUES_H

#include "fir/IR/Context.h"

namespace fir {

/// Whether `call`, a call of a built-in, passes the checks that the machine makes on the types of
/// its arguments. Ask this before using an identity such as `addInteger 0 n = n`.
bool isWellTypedCall(const Module &module, Apply *call);

/// In a script, the type of the constant that a term gives whenever it returns; null if unknown.
/// The empty sum stands for an unknown part, as in a list of unknown elements.
Type constantTypeOf(const Module &module, Term *term);

} // namespace fir

#endif
