// Turns the solver's last model into constants.

#ifndef FIR_LIB_EQUIV_SOLVER_MODEL_H
#define FIR_LIB_EQUIV_SOLVER_MODEL_H

#include "Equiv/Concrete/Inputs.h"
#include "Equiv/Solver/Query.h"

#include "llvm/ADT/StringSet.h"

namespace fir::equiv {

/// Byte strings are abstract in the model. Each is given distinct bytes that fit its length, its
/// rank and its known bytes, as far as a greedy choice can.
class Model {
public:
  Model(Encoding &encoding, const Query &query, Random &random);

  /// The model's value for a part of the query. It is a constant if the type has any.
  const Expr *valueOf(const Expr *expr);
  Inputs inputs();
  /// Where the built-in can be inverted, replaces the constant `operands` of `call` by ones that
  /// give the model's result. An operand becomes null if it must wait until the others are fixed.
  void invertCall(const Expr *call, MutableArrayRef<const Expr *> operands);

private:
  const Expr *read(smt::Term value, Type type);
  const Expr *valueWithAmounts(const Expr *whole);
  void chooseRankedBytes();
  const std::string &chooseBytes(smt::Term value, StringRef above, std::optional<StringRef> below);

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
