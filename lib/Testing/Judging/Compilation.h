// A pipeline and a target with which a program is tested.

#ifndef FIR_LIB_TESTING_JUDGING_COMPILATION_H
#define FIR_LIB_TESTING_JUDGING_COMPILATION_H

#include "fir/Pass/Pipeline.h"

namespace fir {

using PassList = SmallVector<const PassInfo *>;

/// A pipeline without passes, for a typed program or for a script.
Pipeline emptyPipeline(const PassRegistry &registry, Target target, bool isOfScript);
/// The target as the passes see it when a script's file does not give its ledger language.
Target withoutLanguage(Target target);

struct Compilation {
  /// For an untyped target, appends any lowering and erasure that is missing, as `fir-opt` does.
  Compilation(const PassRegistry &registry, Target target, StringRef passes,
              bool isOfScript = false);

  /// The options that make `fir-opt` compile in the same way.
  std::vector<std::string> flags() const;
  /// Whether the passes are just `O0`, `O1`, `O2` or `Os`.
  bool isLevel() const;
  /// The factors that widen the bounds on steps and on size for this pipeline. Some orders of
  /// passes are known to give wasteful code, which is no bug. Both are 1 for an `-O` level.
  unsigned stepTolerance() const;
  unsigned sizeTolerance() const;

  std::string passes;
  bool isOfScript;
  Pipeline pipeline;
  /// Each pass of the pipeline, once.
  PassList members;
};

} // namespace fir

#endif
