// The built-ins, on values that depend on the arguments.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_PRIMITIVES_H
#define FIR_LIB_EQUIV_SYMBOLIC_PRIMITIVES_H

#include "Equiv/Symbolic/Inquiry.h"

namespace fir::equiv {

struct PrimitiveResult {
  enum Status : uint8_t {
    Computed,   ///< The result is `value`.
    Selected,   ///< The result is the argument at `index`.
    Failed,     ///< The program fails.
    Impossible, ///< No arguments have the facts of this path.
  };

  /// Null is a failure.
  PrimitiveResult(const Expr *value) : status(value ? Computed : Failed), value(value) {}
  PrimitiveResult(Status status, unsigned index = 0) : status(status), index(index) {}

  Status status;
  unsigned index = 0;
  const Expr *value = nullptr;
};

class Primitives {
public:
  explicit Primitives(Exprs &exprs)
      : exprs(exprs), signatures(exprs.context, exprs.context.constants) {}

  /// Whether the built-in looks at this argument, as opposed to passing it along.
  bool inspects(Builtin builtin, unsigned index) { return signatures.inspects(builtin, index); }
  /// An argument is null if it is passed along, or is no constant.
  PrimitiveResult call(Builtin builtin, ArrayRef<const Expr *> args, Inquiry &inquiry);
  /// Conditions under each of which the operand is larger than Cardano lets some built-ins take.
  SmallVector<const Expr *, 2> waysToExceedCap(const Expr *operand);

private:
  bool hasRightTypes(Builtin builtin, ArrayRef<const Expr *> args);
  bool succeeds(Builtin builtin, ArrayRef<const Expr *> args, Inquiry &inquiry);
  const Expr *drop(const Expr *count, const Expr *list, Inquiry &inquiry);
  const Expr *powerOfTwo(unsigned exponent, int sign = 1);

  Exprs &exprs;
  BuiltinEvaluator signatures;
  DenseMap<int, const Expr *> powers;
};

} // namespace fir::equiv

#endif
