// Finds arguments that take a path.

#ifndef FIR_LIB_EQUIV_SOLVER_WITNESS_H
#define FIR_LIB_EQUIV_SOLVER_WITNESS_H

#include "Equiv/Concrete/Inputs.h"
#include "Equiv/Solver/Feasibility.h"

namespace fir::equiv {

struct Witness {
  enum Status : uint8_t {
    Found,
    Contradictory,
    /// The solver gave up.
    TooHard,
    /// Every model gave a hash, or another built-in, a result that it does not have.
    NotReal,
  };

  Status status;
  /// The facts that contradict each other, or that the last model could not make true.
  Core core{};
};

/// Offers `accept` the arguments of each model, until it takes some or they have all of the facts.
Witness findWitness(Encoding &encoding, Effort &effort, Random &random, ArrayRef<Fact> facts,
                    function_ref<bool(const Inputs &)> accept);

} // namespace fir::equiv

#endif
