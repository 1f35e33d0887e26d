// Turns a finding of `fir-stress` into the text of a file, and tests such a text. A typed program
// becomes a reproducer, which `fir-opt` can run too, and a script becomes a `ScriptCase`.

#ifndef FIR_LIB_DRIVER_STRESS_STRESSCASEFILES_H
#define FIR_LIB_DRIVER_STRESS_STRESSCASEFILES_H

#include "Testing/Stress.h"

namespace fir {

struct StressCase {
  std::string text;
  StringRef extension;
  /// Passes the texts of smaller cases to `accepts`, and continues from each one that it accepts.
  std::function<void(function_ref<bool(std::string)> accepts)> shrink;
  /// The difference that `judgeCase` found in the text.
  std::optional<Difference> difference{};
};

/// The finding must have a compilation, and the context must outlive the case.
StressCase makeCase(Context &context, const PassRegistry &registry, const Finding &finding);

/// Tests a case. A malformed file is thrown as a diagnostic, and does not count as a difference.
std::optional<Difference> judgeCase(const PassRegistry &registry, StringRef text, StringRef file,
                                    Progress &progress, IsolationOptions isolation);

} // namespace fir

#endif
