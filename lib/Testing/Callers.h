// The contexts in which a script is tested. A script must keep its behaviour in every context, and
// for a closed term, those come down to applying it, forcing it and taking it apart, again and again.

#ifndef FIR_LIB_TESTING_CALLERS_H
#define FIR_LIB_TESTING_CALLERS_H

#include "Testing/Scripts.h"
#include "fir/Plutus/Plutus.h"

namespace fir {

/// Closed functions, each of which uses the script that it is given. They pass the script's likely
/// arguments, at times with others among them, and go on with any result that is not a constant.
/// Each logs after each step, so that it shows at which step the script logs or fails. A longer list
/// starts with the shorter one.
std::vector<Term *> makeCallers(const TestScript &script, uint64_t seed, size_t count);

/// A run is not followed beyond these. The defaults are for a source.
struct RunLimits {
  uint64_t steps = 10'000;
  /// One call of a built-in can take minutes within any limit on steps.
  int64_t cpu = 2'500'000'000;
};

/// Gives `script` to `caller` on the CEK machine.
plutus::Execution runCaller(Term *caller, const Module &script, Semantics semantics,
                            RunLimits limits = {});

/// As Untyped Plutus Core, on one line.
std::string textOf(Context &context, Term *caller);

} // namespace fir

#endif
