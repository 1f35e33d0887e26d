// For `fir-opt -verify-equivalence`: the program after each pass that changed it.

#ifndef FIR_LIB_DRIVER_OPT_PASSHISTORY_H
#define FIR_LIB_DRIVER_OPT_PASSHISTORY_H

#include "fir/Pass/PassManager.h"

namespace fir {

class PassHistory {
public:
  /// The history must outlast it.
  std::unique_ptr<Instrumentation> recorder();
  /// Compares the input with the output, once, and runs the versions between them only to name the
  /// pass that made a difference. Warns if that is undecided.
  Result<> verifyEquivalence(const Target &target, double seconds,
                             std::vector<Diagnostic> &warnings);

private:
  class Recorder;

  struct Version {
    /// Null for the input.
    const PassInfo *pass;
    Module module;
  };

  void compare(MutableArrayRef<Version> stretch, const Target &target, double seconds,
               std::vector<Diagnostic> &warnings);

  std::vector<Version> versions;
};

} // namespace fir

#endif
