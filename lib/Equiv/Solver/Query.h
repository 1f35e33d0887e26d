// One question to the solver: whether some facts can hold together. It adds axioms about the
// built-ins that occur in them. Proofs rest on these axioms, so each must be true of all values.

#ifndef FIR_LIB_EQUIV_SOLVER_QUERY_H
#define FIR_LIB_EQUIV_SOLVER_QUERY_H

#include "Equiv/Effort.h"
#include "Equiv/Solver/Encoding.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace fir::equiv {

class Query {
public:
  /// Optional axioms, which make the query more exact and slower.
  struct Detail {
    /// Define the first bytes of each byte string that is made by joining or slicing.
    bool definesBytes;
    /// Define nonlinear multiplication and division exactly.
    bool definesProducts;
  };

  Query(Encoding &encoding, ArrayRef<Fact> facts, Detail detail = {});

  smt::Answer check(Effort &effort, bool wantsModel);

  /// All subexpressions of the facts, with operands before their users.
  std::vector<const Expr *> parts;
  /// The constants that the solver cannot look inside.
  llvm::MapVector<smt::Term, const Expr *> opaqueConstants;
  /// The byte strings whose length is used, that are compared by order, and that are indexed.
  llvm::SetVector<smt::Term> measured;
  llvm::SetVector<smt::Term> ranked;
  llvm::SetVector<std::pair<smt::Term, smt::Term>> indexed;

private:
  void describe(const Expr *part);
  void describeCall(const Expr *call);
  std::optional<smt::Term> lengthOfResult(const Expr *call, ArrayRef<smt::Term> args);
  void describeNonlinear(const Expr *call, ArrayRef<smt::Term> args);
  void describeBytes(const Expr *call, ArrayRef<smt::Term> args);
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
