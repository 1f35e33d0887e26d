// Translates expressions into the solver's terms.
//
// Integers, sums, lists, pairs and Data are encoded exactly. A byte string is an abstract value
// with a length, a rank in the order of byte strings, and a byte at each position. Other built-ins
// are uninterpreted functions, about which `Query` adds a few axioms. The encoding thus allows more
// than can really happen: a contradiction is always real, but a model may be spurious.

#ifndef FIR_LIB_EQUIV_SOLVER_ENCODING_H
#define FIR_LIB_EQUIV_SOLVER_ENCODING_H

#include "Equiv/Solver/Smt.h"
#include "Equiv/Symbolic/Expr.h"

#include <map>

namespace fir::equiv {

/// Whether it is a string or a byte string. The solver sees both as bytes.
inline bool isText(Type type) {
  return type->is(BuiltinType::ByteString) || type->is(BuiltinType::String);
}

/// Whether it multiplies or divides by something that is not a constant. The solver is slow at
/// that, so the call stays uninterpreted unless a query sets `definesProducts`.
bool isNonlinear(const Expr *expr);

class Encoding {
public:
  explicit Encoding(Exprs &exprs);

  smt::Term termOf(const Expr *expr);
  smt::Term termOf(Fact fact);
  /// The term for a call of a built-in. Unlike `termOf`, this is exact for nonlinear arithmetic.
  smt::Term definitionOf(const Expr *call, ArrayRef<smt::Term> args);
  /// The solver's sort for a type, with constructors if the type is a list, a pair, Data or unit.
  const smt::Datatype &layoutOf(Type type);
  /// The types of those constructors' fields. Empty if the solver does not look inside the type.
  std::vector<std::vector<Type>> alternativesOf(Type type);

  smt::Term lengthOf(smt::Term bytes) { return solver.call(length, bytes); }
  smt::Term rankOf(smt::Term bytes) { return solver.call(rank, bytes); }
  smt::Term byteAt(smt::Term bytes, smt::Term position) {
    return solver.call(byte, {bytes, position});
  }

  Exprs &exprs;
  smt::Solver solver;

private:
  void declare(ArrayRef<Type> group);
  smt::Term encode(const Expr *expr);
  smt::Term encodeLiteral(const Expr *literal);
  smt::Term callUnknown(const Expr *call, Builtin builtin, ArrayRef<smt::Term> args);
  smt::Term newUnknown(Type type);

  DenseMap<const Expr *, smt::Term> terms;
  std::map<Type, smt::Datatype> layouts;
  DenseMap<std::tuple<unsigned, smt::Sort, smt::Sort>, smt::Function> unknownFunctions;
  smt::Function length;
  smt::Function rank;
  smt::Function byte;
};

} // namespace fir::equiv

#endif
