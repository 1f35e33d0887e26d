// For `fir-opt -verify-equivalence`: keeps a copy of the program after each pass that changes it.

#ifndef FIR_LIB_DRIVER_OPT_PASSHISTORY_H
#define FIR_LIB_DRIVER_OPT_PASSHISTORY_H

#include "fir/Pass/PassManager.h"

namespace fir {

class PassHistory final : public Instrumentation {
public:
  void beforePipeline(Module &module) override { record(nullptr, module); }
  void afterPass(const PassInfo &, PassContext &, bool changed) override { hasChanged = changed; }
  void afterVerifier(const PassInfo &pass, PassContext &run) override {
    if (hasChanged || !pass.isTrusted)
      record(&pass, run.module);
  }

  /// Compares the input with the output, and warns if that is undecided. On a difference, it runs
  /// the versions in between on the same arguments, to name the pass at fault.
  Result<> verifyEquivalence(const Target &target, double seconds,
                             std::vector<Diagnostic> &warnings);

private:
  struct Version {
    /// Null for the input.
    const PassInfo *pass;
    Module module;
  };

  void record(const PassInfo *pass, Module module);
  void compare(MutableArrayRef<Version> stretch, const Target &target, double seconds,
               std::vector<Diagnostic> &warnings);

  std::vector<Version> versions;
  bool hasChanged = false;
  bool hasLoweredSums = false;
};

} // namespace fir

#endif
