// Passing several arguments in one `constr`.

#ifndef FIR_TRANSFORM_PACKING_H
#define FIR_TRANSFORM_PACKING_H

#include "fir/Transform/Forms.h"

namespace fir {

/// Cardano refuses a `constr` with more.
constexpr size_t maxConstrFields = 1024;

/// The shape of an erased sum that a pass makes up for its own use.
inline Type uniformShape(Types &types, size_t alternatives, size_t fields) {
  return types.sum(
      SmallVector<Type>(alternatives, types.product(SmallVector<Type>(fields, types.unit()))));
}

/// `case (constr 0 args...) [callee]`: two machine steps however many the arguments, where
/// applications take one each. The arguments are evaluated before the callee, whose type is null
/// once erased.
inline Term *packedCall(Builder &b, Term *callee, Type type, ArrayRef<Term *> args) {
  SmallVector<Type> fields(args.size(), b.types.unit());
  for (size_t index = 0; type && index < args.size(); ++index) {
    type = b.types.headNormal(type);
    fields[index] = std::exchange(type, type->parts[1])->parts[0];
  }
  Type tuple = b.types.sum(b.types.product(fields));
  return b.caseOf(type, b.constr(tuple, 0, args), tuple, callee);
}

} // namespace fir

#endif
