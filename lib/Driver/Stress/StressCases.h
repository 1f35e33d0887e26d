// What `fir-stress` does with a difference: names the pass, reduces the program, and saves it as a
// file that can be tested again.

#ifndef FIR_LIB_DRIVER_STRESS_STRESSCASES_H
#define FIR_LIB_DRIVER_STRESS_STRESSCASES_H

#include "Testing/Stress.h"

namespace fir {

struct CaseOptions {
  /// The path by which the tool was started, for the commands that it suggests.
  std::string tool;
  std::vector<std::string> plugins;
  /// The flags that decide what a seed is tested with.
  std::vector<std::string> runFlags;
  /// Passes that are linked into this tool, and that `fir-opt` therefore lacks.
  PassList privatePasses;
  std::string directory = "fir-stress-cases";
  bool reduces = true;
  double timeoutSeconds = 1;
};

/// Describes the finding on standard error, and returns the pass at fault if that is known.
const PassInfo *reportFinding(const PassRegistry &registry, const CaseOptions &options,
                              const Finding &finding);
/// Tests a saved case again.
std::optional<Difference> replayCase(const PassRegistry &registry, const CaseOptions &options,
                                     StringRef path);

} // namespace fir

#endif
