// Concrete values for the programs' arguments.

#ifndef FIR_LIB_EQUIV_CONCRETE_INPUTS_H
#define FIR_LIB_EQUIV_CONCRETE_INPUTS_H

#include "Equiv/Symbolic/Expr.h"
#include "Eval/Samples.h"

#include "llvm/ADT/MapVector.h"

namespace fir::equiv {

// `type` must be a constant type. The result is a constant unless the type needs a result of the
// BLS12-381 Miller loop, which cannot be written down.
const Expr *simplestValue(Exprs &exprs, Type type);
const Expr *randomValue(Exprs &exprs, Type type, Random &random);

/// A constant for each unknown. One that is not listed has the simplest value of its type.
class Inputs {
public:
  explicit Inputs(Exprs &exprs) : exprs(&exprs) {}

  /// The value of `expr`. It stays symbolic if it selects a missing part, or if a built-in fails.
  const Expr *evaluate(const Expr *expr, ExprMap &done) const;
  /// The argument for a parameter, or null if none can be written. A function ignores its argument.
  Term *termFor(const Expr *parameter) const;

  /// Sets the parameter to `value`. Returns false if that is not a value of the parameter's type.
  bool assign(const Expr *parameter, Term *value);
  void assignAtRandom(const Expr *parameter, Random &random, unsigned depth = 4);
  /// Tries simpler values for each part of the inputs, and keeps a change if `isStillGood` agrees.
  void shrink(function_ref<bool()> isStillGood);

  llvm::MapVector<const Expr *, const Expr *> values;

private:
  const Expr *valueOfUnknown(const Expr *unknown) const;

  Exprs *exprs;
};

/// Writes a result of `termFor` as Untyped Plutus Core.
std::string argumentText(Term *argument);

} // namespace fir::equiv

#endif
