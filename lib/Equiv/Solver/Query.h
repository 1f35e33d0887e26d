// One question to the solver: some facts, and the true statements about their parts that the
// encoding leaves out. Each axiom must hold for every value, since a proof rests on them.

#ifndef FIR_LIB_EQUIV_SOLVER_QUERY_H
#define FIR_LIB_EQUIV_SOLVER_QUERY_H

#include "Equiv/Effort.h"
#include "Equiv/Solver/Encoding.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace fir::equiv {

class Query {
public:
  /// What is said beyond the usual, at a price.
  struct Detail {
    /// What the first bytes of each joined or sliced byte string are.
    bool spellsBytes;
    bool definesProducts;
  };

  Query(Encoding &encoding, ArrayRef<Fact> facts, Detail detail = {});

  smt::Answer check(Effort &effort, bool wantsModel);

  /// Operands come before what uses them.
  std::vector<const Expr *> parts;
  /// The constants that the solver cannot look inside.
  llvm::MapVector<smt::Term, const Expr *> opaqueConstants;
  /// The byte strings whose length, whose rank and whose bytes at some position matter.
  llvm::SetVector<smt::Term> measured;
  llvm::SetVector<smt::Term> ranked;
  llvm::SetVector<std::pair<smt::Term, smt::Term>> indexed;

private:
  void describe(const Expr *part);
  void describeCall(const Expr *call);
  std::optional<smt::Term> lengthOfResult(const Expr *call, ArrayRef<smt::Term> args);
  void describeNonlinear(const Expr *call, ArrayRef<smt::Term> args);
  void spell(const Expr *call, ArrayRef<smt::Term> args);
  void describeConstants();
  void describeByteStrings();

  smt::Term number(int64_t value) { return solver.number(value); }
  smt::Term atMost(smt::Term left, smt::Term right) {
    return solver.apply(smt::AtMost, {left, right});
  }
  smt::Term equal(smt::Term left, smt::Term right) {
    return solver.apply(smt::Equal, {left, right});
  }
  smt::Term choose(smt::Term condition, smt::Term then, smt::Term otherwise) {
    return solver.apply(smt::IfThenElse, {condition, then, otherwise});
  }
  smt::Term larger(smt::Term a, smt::Term b) { return choose(atMost(a, b), b, a); }
  smt::Term smaller(smt::Term a, smt::Term b) { return choose(atMost(a, b), a, b); }
  smt::Term byteAt(smt::Term bytes, smt::Term position);
  void state(smt::Term axiom) { axioms.push_back(axiom); }
  void stateIf(smt::Term condition, smt::Term axiom) {
    state(solver.apply(smt::Implies, {condition, axiom}));
  }

  Encoding &encoding;
  smt::Solver &solver;
  Detail detail;
  std::vector<smt::Term> axioms;
  std::vector<smt::Term> assumptions;
};

} // namespace fir::equiv

#endif
