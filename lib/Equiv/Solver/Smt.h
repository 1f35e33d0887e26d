// The solver, behind the few operations that the checker needs. Only Smt.cpp knows that it is Z3.

#ifndef FIR_LIB_EQUIV_SOLVER_SMT_H
#define FIR_LIB_EQUIV_SOLVER_SMT_H

#include "fir/Support/LLVM.h"

#include <gmpxx.h>
#include <memory>
#include <vector>

namespace fir::equiv::smt {

// Handles that are valid while their solver lives. Equal terms have equal handles.
using Sort = struct OpaqueSort *;
using Term = struct OpaqueTerm *;
using Function = struct OpaqueFunction *;

/// Division rounds so that the remainder is not negative.
enum Operator : uint8_t {
  Not,
  And,
  Implies,
  IfThenElse,
  Equal,
  Distinct,
  Less,
  AtMost,
  Negate,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
};

/// A field has `sort`, or if that is null, the sort of the datatype at `member` in its group.
struct FieldSort {
  Sort sort;
  unsigned member;
};
/// The fields of each constructor.
using DatatypeShape = std::vector<std::vector<FieldSort>>;

struct Constructor {
  Function make;
  Function test;
  std::vector<Function> fields;
};

struct Datatype {
  Sort sort;
  std::vector<Constructor> constructors{};
};

struct Answer {
  enum Status : uint8_t { Satisfiable, Contradictory, Unknown };

  Status status;
  /// For a contradiction, the positions of assumptions that suffice for it.
  SmallVector<uint32_t> core{};
};

/// The first solver loads Z3, and throws a diagnostic if it is missing. The tools do not link to
/// Z3, since loading it takes longer than compiling a small program.
class Solver {
public:
  Solver();
  ~Solver();

  Sort booleans();
  Sort integers();
  Sort newSort();
  /// Declares datatypes that may refer to each other.
  std::vector<Datatype> newDatatypes(ArrayRef<DatatypeShape> group);
  Function newFunction(ArrayRef<Sort> parameters, Sort result);

  Term truth(bool value);
  Term number(const mpz_class &value);
  Term call(Function function, ArrayRef<Term> args);
  Term apply(Operator op, ArrayRef<Term> args);

  /// Gives up after a fixed amount of work, or else after about `seconds`.
  Answer check(ArrayRef<Term> axioms, ArrayRef<Term> assumptions, double seconds, bool wantsModel);

  /// Evaluates a term in the model of the last `check`.
  Term valueOf(Term term);
  // These take a result of `valueOf` apart.
  mpz_class numberIn(Term value);
  Function constructorOf(Term value);
  Term fieldOf(Term value, unsigned position);

private:
  struct Z3;
  std::unique_ptr<Z3> z3;
};

} // namespace fir::equiv::smt

#endif
