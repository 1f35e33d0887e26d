// Looks for a contradiction among a path's facts.

#ifndef FIR_LIB_EQUIV_SOLVER_FEASIBILITY_H
#define FIR_LIB_EQUIV_SOLVER_FEASIBILITY_H

#include "Equiv/Solver/Query.h"
#include "Equiv/Symbolic/Causes.h"

#include <unordered_set>

namespace fir::equiv {

/// The facts fall into groups that are about different parts of the arguments. Few groups need the
/// solver, and most of those have been seen on an earlier path.
class Feasibility {
public:
  Feasibility(Encoding &encoding, Effort &effort) : encoding(encoding), effort(effort) {}

  /// Finding none does not show that there is none.
  std::optional<Core> findContradiction(ArrayRef<Fact> facts);

private:
  Encoding &encoding;
  Effort &effort;
  /// The hashes of groups in which none was found.
  std::unordered_set<uint64_t> harmless;
};

} // namespace fir::equiv

#endif
