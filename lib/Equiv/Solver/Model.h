// Reads the solver's last model as constants.

#ifndef FIR_LIB_EQUIV_SOLVER_MODEL_H
#define FIR_LIB_EQUIV_SOLVER_MODEL_H

#include "Equiv/Concrete/Inputs.h"
#include "Equiv/Solver/Query.h"

#include "llvm/ADT/StringSet.h"

namespace fir::equiv {

/// The model has only abstract byte strings. Each gets bytes of its own, which fit its length, its
/// rank and its known bytes as far as a simple choice can.
class Model {
public:
  Model(Encoding &encoding, const Query &query, Random &random);

  /// A constant, if the type has any. `expr` is a part of the query.
  const Expr *valueOf(const Expr *expr);
  Inputs inputs();
  /// Where the built-in can be inverted, replaces the constant `operands` of `call` by ones that
  /// give the model's result. An operand becomes null if it must wait until the others are fixed.
  void invertCall(const Expr *call, MutableArrayRef<const Expr *> operands);

private:
  const Expr *read(smt::Term value, Type type);
  const Expr *valueWithAmounts(const Expr *whole);
  void nameRankedInOrder();
  const std::string &name(smt::Term value, StringRef above, std::optional<StringRef> below);

  Encoding &encoding;
  smt::Solver &solver;
  Exprs &exprs;
  const Query &query;
  Random &random;

  DenseMap<smt::Term, size_t> lengths;
  DenseMap<smt::Term, std::vector<std::pair<size_t, char>>> knownBytes;
  DenseMap<smt::Term, std::string> texts;
  llvm::StringSet<> takenTexts;
  DenseMap<smt::Term, const Expr *> otherValues;
};

} // namespace fir::equiv

#endif
