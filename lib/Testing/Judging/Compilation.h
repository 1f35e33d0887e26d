// One way to compile a program that is under test.

#ifndef FIR_LIB_TESTING_JUDGING_COMPILATION_H
#define FIR_LIB_TESTING_JUDGING_COMPILATION_H

#include "fir/Pass/Pipeline.h"

namespace fir {

using PassList = SmallVector<const PassInfo *>;

/// With no passes yet.
Pipeline emptyPipeline(const PassRegistry &registry, Target target, bool isOfScript);
/// The target as the passes see it when a script's file does not give its ledger language.
Target withoutLanguage(Target target);

struct Compilation {
  /// Untyped output is lowered to the end, as by `fir-opt`.
  Compilation(const PassRegistry &registry, Target target, StringRef passes,
              bool isOfScript = false);

  /// The words that make `fir-opt` do the same.
  std::vector<std::string> flags() const;
  /// Whether the passes are just `O0`, `O1`, `O2` or `Os`.
  bool isLevel() const;
  /// How much wider the bounds on cost and size must be, because the pipeline asks for waste. It is 1
  /// for a level.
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
