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

/// Gives `script` to `caller` on the CEK machine.
plutus::Execution runCaller(Term *caller, const Module &script, Semantics semantics,
                            uint64_t maxSteps);

/// As Untyped Plutus Core, on one line.
std::string textOf(Context &context, Term *caller);

/// A script that runs longer than this is not followed to its end.
constexpr uint64_t maxScriptSteps = 10'000;

} // namespace fir

#endif
