// Looks for a contradiction among a path's facts.

#ifndef FIR_LIB_EQUIV_SOLVER_FEASIBILITY_H
#define FIR_LIB_EQUIV_SOLVER_FEASIBILITY_H

#include "Equiv/Solver/Query.h"
#include "Equiv/Symbolic/Causes.h"

#include <unordered_set>

namespace fir::equiv {

/// Splits the facts into independent groups, which are about different parts of the arguments. Few
/// groups need the solver, and most of those have already been checked on an earlier path.
class Feasibility {
public:
  Feasibility(Encoding &encoding, Effort &effort) : encoding(encoding), effort(effort) {}

  /// The check is incomplete: it may miss a contradiction.
  std::optional<Core> findContradiction(ArrayRef<Fact> facts);

private:
  Encoding &encoding;
  Effort &effort;
  /// The hashes of the groups in which no contradiction was found.
  std::unordered_set<uint64_t> checkedGroups;
};

} // namespace fir::equiv

#endif
