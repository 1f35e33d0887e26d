// What `fir-stress` does with a difference: names the pass, reduces the program, and saves it as a
// file that can be tested again.

#ifndef FIR_LIB_DRIVER_STRESS_STRESSCASES_H
#define FIR_LIB_DRIVER_STRESS_STRESSCASES_H

#include "Testing/Stress.h"

namespace fir {

struct StressCase {
  std::string text;
  StringRef extension;
  /// Passes the texts of smaller cases to `accepts`, and continues from each one that it accepts.
  std::function<void(function_ref<bool(std::string)> accepts)> shrink;
  /// The difference that the text shows, once it has been tested.
  std::optional<Difference> difference{};
};

/// The finding must have a compilation, and the context must outlive the case.
StressCase makeCase(Context &context, const PassRegistry &registry, const Finding &finding);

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

class CaseReporter {
public:
  CaseReporter(const PassRegistry &registry, CaseOptions options)
      : registry(registry), options(std::move(options)) {}

  /// Describes the finding on standard error, and returns the pass at fault if that is known.
  const PassInfo *report(const Finding &finding);
  /// Tests a saved case again.
  std::optional<Difference> replay(StringRef path);

private:
  /// Tests a case. A malformed file is thrown as a diagnostic, and does not count as a difference.
  std::optional<Difference> judge(StringRef text, StringRef file, IsolationOptions isolation);
  void reduceCase(StressCase &found);
  Result<std::string> save(const Finding &finding, const StressCase &found) const;
  std::string command(StringRef tool, ArrayRef<std::string> words) const;
  std::optional<std::string> optTool(const Compilation &compilation) const;

  const PassRegistry &registry;
  CaseOptions options;
  std::shared_ptr<Progress[]> progress = makeShared<Progress>();
};

} // namespace fir

#endif
