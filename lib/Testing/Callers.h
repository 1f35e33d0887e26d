// The callers with which a script is tested. An optimized script must behave like its source for
// every caller. All that a caller can do with a closed term is to apply it, force it or take it
// apart with `case`, and then do the same with the result.

#ifndef FIR_LIB_TESTING_CALLERS_H
#define FIR_LIB_TESTING_CALLERS_H

#include "Testing/Scripts.h"
#include "fir/Plutus/Plutus.h"

namespace fir {

/// Makes `count` closed functions that take the script and use it. Each passes one of the script's
/// lists of arguments, sometimes with one argument replaced, and goes on using the result until
/// that is a constant. Each logs after every step, to show at which step the script logs or fails.
/// A larger `count` gives the same callers and then more.
std::vector<Term *> makeCallers(const TestScript &script, uint64_t seed, size_t count);

/// The limits at which a run is stopped. The defaults are for a script that is not yet optimized.
struct RunLimits {
  uint64_t steps = 10'000;
  /// Steps alone are not enough, since one call of a built-in can take minutes.
  int64_t cpu = 2'500'000'000;
};

/// Gives `script` to `caller` on the CEK machine.
plutus::Execution runCaller(Term *caller, const Module &script, Semantics semantics,
                            RunLimits limits = {});

/// What a caller can see of a value that the CEK machine printed: its outermost form, but not the
/// code of a function or a delay.
struct Observation {
  enum Form : uint8_t { Constant, Constr, TakesArgument, TakesForce };

  static Observation of(StringRef value);

  Form form;
  /// The tag and the printed fields of a `Constr`.
  uint64_t tag = 0;
  SmallVector<StringRef> fields{};
};

/// Prints a caller as Untyped Plutus Core, on one line.
std::string textOf(Context &context, Term *caller);

} // namespace fir

#endif
