// What is known about the values in a program. In code that has types, or had them before erasure, every
// operand is of the right sort. In a script, only what `-infer` has found can be relied on.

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
