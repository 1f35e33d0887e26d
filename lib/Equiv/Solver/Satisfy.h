// Whether the facts of a path can hold together: a contradiction among them, or else concrete
// arguments that satisfy them.

#ifndef FIR_LIB_EQUIV_SOLVER_SATISFY_H
#define FIR_LIB_EQUIV_SOLVER_SATISFY_H

#include "Equiv/Concrete/Inputs.h"
#include "Equiv/Solver/Query.h"
#include "Equiv/Symbolic/Causes.h"

#include <unordered_set>

namespace fir::equiv {

/// Splits the facts into independent groups, which are about different parts of the arguments. Few
/// groups need the solver, and most of those have been checked on an earlier path: `checkedGroups`
/// keeps their hashes. The check is incomplete, and may miss a contradiction.
std::optional<Core> findContradiction(Encoding &encoding, Effort &effort, ArrayRef<Fact> facts,
                                      std::unordered_set<uint64_t> &checkedGroups);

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
