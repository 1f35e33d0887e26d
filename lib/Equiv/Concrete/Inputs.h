// Concrete arguments.

#ifndef FIR_LIB_EQUIV_CONCRETE_INPUTS_H
#define FIR_LIB_EQUIV_CONCRETE_INPUTS_H

#include "Equiv/Symbolic/Expr.h"
#include "Eval/Samples.h"

#include "llvm/ADT/MapVector.h"

namespace fir::equiv {

// These take a constant type. A result of the Miller loop cannot be made, so what they give for a
// type that needs one is no constant.
const Expr *simplestValue(Exprs &exprs, Type type);
const Expr *randomValue(Exprs &exprs, Type type, Random &random);

/// A constant for each unknown. One that is not listed has the simplest value of its type.
class Inputs {
public:
  explicit Inputs(Exprs &exprs) : exprs(&exprs) {}

  /// Not a constant if it takes a part that is missing, or calls a built-in that fails.
  const Expr *evaluate(const Expr *expr, ExprMap &done) const;
  /// The argument for a parameter; null if none can be written. A function is a constant one.
  Term *termFor(const Expr *parameter) const;

  /// Returns whether the term is a value of the parameter's type.
  bool assign(const Expr *parameter, Term *value);
  void assignAtRandom(const Expr *parameter, Random &random, unsigned depth = 4);
  /// Tries simpler values for each part of the inputs, and keeps a change if `isStillGood` agrees.
  void shrink(function_ref<bool()> isStillGood);

  llvm::MapVector<const Expr *, const Expr *> values;

private:
  const Expr *valueOfUnknown(const Expr *unknown) const;
  SmallVector<const Expr *> fieldsOf(const Expr *sum, size_t tag) const;

  Exprs *exprs;
};

/// What `termFor` gives, in the notation of Untyped Plutus Core.
std::string argumentText(Term *argument);

} // namespace fir::equiv

#endif
