// One way to compile a program that is under test.

#ifndef FIR_LIB_TESTING_COMPILATION_H
#define FIR_LIB_TESTING_COMPILATION_H

#include "fir/Pass/Pipeline.h"

namespace fir {

using PassList = SmallVector<const PassInfo *>;

struct Compilation {
  /// Untyped output is lowered to the end, as by `fir-opt`.
  Compilation(const PassRegistry &registry, Target target, StringRef passes);

  /// The words that make `fir-opt` do the same.
  std::vector<std::string> flags() const;
  /// Whether the passes are just `O0`, `O1`, `O2` or `Os`.
  bool isLevel() const;

  std::string passes;
  Pipeline pipeline;
  /// Each pass of the pipeline, once.
  PassList members;
};

} // namespace fir

#endif
