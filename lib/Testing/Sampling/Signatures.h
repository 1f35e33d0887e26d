// The built-ins at the types that generated programs use. The list is derived from Builtins.def, so
// a new built-in is tested as soon as it is added there.

#ifndef FIR_LIB_TESTING_SAMPLING_SIGNATURES_H
#define FIR_LIB_TESTING_SAMPLING_SIGNATURES_H

#include "fir/IR/Context.h"

namespace fir {

/// An index into `operandTypes`. Unlike a `Type`, it is valid in every context.
using TypeIndex = uint8_t;

/// The types of the constants that generated programs pass to built-ins.
SmallVector<Type, 16> operandTypes(Types &types);
/// Whether it is, or holds, an array or a Value.
bool needsProtocol11(Type constantType);

/// A built-in with its type arguments.
struct BuiltinSignature {
  Builtin builtin;
  SmallVector<TypeIndex, 2> typeArgs;
  SmallVector<TypeIndex, 3> params;
  TypeIndex result;
};

/// Each instance of a built-in that takes and returns `operandTypes`, in the order of Builtins.def.
ArrayRef<BuiltinSignature> builtinSignatures();

} // namespace fir

#endif
