// Erased sums that a pass makes up for its own use.

#ifndef FIR_PASSES_PLUTUS_SHAPES_H
#define FIR_PASSES_PLUTUS_SHAPES_H

#include "fir/IR/Builder.h"

namespace fir {

/// Cardano refuses a `constr` with more.
constexpr size_t maxConstrFields = 1024;

inline Type uniformShape(Types &types, size_t alternatives, size_t fields) {
  return types.sum(
      SmallVector<Type>(alternatives, types.product(SmallVector<Type>(fields, types.unit()))));
}

/// `case (constr 0 args...) [callee]`: two machine steps however many the arguments, where
/// applications take one each. The arguments are evaluated before the callee.
inline Term *packedCall(Builder &b, Term *callee, ArrayRef<Term *> args) {
  Type shape = uniformShape(b.types, 1, args.size());
  return b.caseOf(nullptr, b.constr(shape, 0, args), shape, callee);
}

} // namespace fir

#endif
