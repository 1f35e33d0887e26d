// Finds concrete arguments that satisfy the facts of a path.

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
    /// Every model relied on a result that a built-in, such as a hash, does not really have.
    Spurious,
  };

  Status status;
  /// The facts that contradict each other, or that the last model could not make true.
  Core core{};
};

/// Passes the arguments of each model to `accept`, until it returns true or they satisfy the facts.
Witness findWitness(Encoding &encoding, Effort &effort, Random &random, ArrayRef<Fact> facts,
                    function_ref<bool(const Inputs &)> accept);

} // namespace fir::equiv

#endif
