// The meanings of the built-ins on symbolic values.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_PRIMITIVES_H
#define FIR_LIB_EQUIV_SYMBOLIC_PRIMITIVES_H

#include "Equiv/Symbolic/Inquiry.h"

namespace fir::equiv {

struct PrimitiveResult {
  enum Status : uint8_t {
    Computed,   ///< The result is `value`.
    Selected,   ///< The result is the argument at `index`.
    Failed,     ///< The program fails.
    Impossible, ///< The facts of this path contradict each other.
  };

  /// A null `value` means `Failed`.
  PrimitiveResult(const Expr *value) : status(value ? Computed : Failed), value(value) {}
  PrimitiveResult(Status status, unsigned index = 0) : status(status), index(index) {}

  Status status;
  unsigned index = 0;
  const Expr *value = nullptr;
};

class Primitives {
public:
  explicit Primitives(Exprs &exprs) : exprs(exprs) {}

  /// An argument is null if the built-in does not inspect it, or if it is not of a constant type.
  PrimitiveResult call(Builtin builtin, ArrayRef<const Expr *> args, Inquiry &inquiry);
  /// Conditions, any one of which puts the operand over Cardano's cap on its size.
  SmallVector<const Expr *, 2> waysToExceedCap(const Expr *operand);

private:
  bool hasRightTypes(Builtin builtin, ArrayRef<const Expr *> args);
  bool succeeds(Builtin builtin, ArrayRef<const Expr *> args, Inquiry &inquiry);
  const Expr *drop(const Expr *count, const Expr *list, Inquiry &inquiry);
  const Expr *powerOfTwo(unsigned exponent, int sign = 1);

  Exprs &exprs;
  DenseMap<int, const Expr *> powers;
};

} // namespace fir::equiv

#endif
