// A finding of `fir-stress` as the text of a file, and the way from that text back to a verdict. A typed
// program becomes a reproducer that `fir-opt` can run too, and a script becomes a `ScriptCase`.

#ifndef FIR_LIB_DRIVER_STRESS_STRESSCASEFILES_H
#define FIR_LIB_DRIVER_STRESS_STRESSCASEFILES_H

#include "Testing/Stress.h"

namespace fir {

struct StressCase {
  std::string text;
  StringRef extension;
  /// Offers the texts of smaller cases, and goes on from each that is accepted.
  std::function<void(function_ref<bool(std::string)> accepts)> shrink;
  /// What the text shows, once it has been judged.
  std::optional<Difference> difference{};
};

/// For a finding that has a compilation. The context must outlive the case.
StressCase makeCase(Context &context, const PassRegistry &registry, const Finding &finding);

/// Whatever is wrong with the file itself is thrown, and is not taken for a difference.
std::optional<Difference> judgeCase(const PassRegistry &registry, StringRef text, StringRef file,
                                    Progress &progress, IsolationOptions isolation);

} // namespace fir

#endif
