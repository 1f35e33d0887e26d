// A Scott sum or tuple of n parts has n selectors of n lambdas each.

#ifndef FIR_PASSES_LOWER_QUADRATIC_H
#define FIR_PASSES_LOWER_QUADRATIC_H

#include "fir/IR/Context.h"

namespace fir {

/// Refuses at once what would otherwise run out of memory slowly.
inline void requireFeasible(const Context &context, Loc loc, size_t parts, const char *what) {
  constexpr size_t maxParts = 2000;
  if (parts > maxParts)
    throw context.diagnose(loc,
                           Twine(parts) + " " + what + " are more than the limit of " +
                               Twine(maxParts) +
                               " for this encoding, whose size is quadratic\n"
                               "  With -target=plutus-1.1, datatypes are linear; with -O1 and "
                               "untyped output, so are recursive functions.",
                           Blame::Limit);
}

} // namespace fir

#endif
