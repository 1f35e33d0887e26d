// The built-ins that can be evaluated, at the types that generated programs use. They are read from
// Builtins.def, so a new one joins by being added there.

#ifndef FIR_LIB_TESTING_SAMPLING_SIGNATURES_H
#define FIR_LIB_TESTING_SAMPLING_SIGNATURES_H

#include "fir/IR/Context.h"

namespace fir {

/// An index into `operandTypes`, which means the same in every context.
using TypeIndex = uint8_t;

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

/// In the order of Builtins.def.
ArrayRef<BuiltinSignature> builtinSignatures();

} // namespace fir

#endif
