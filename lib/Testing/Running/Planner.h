// Chooses the pipelines and targets that a program is tested with. The choice depends only on the
// seed and the registered passes, so one seed can be tested again by itself.

#ifndef FIR_LIB_TESTING_RUNNING_PLANNER_H
#define FIR_LIB_TESTING_RUNNING_PLANNER_H

#include "Eval/Samples.h"
#include "Testing/Judging/Compilation.h"

#include "llvm/ADT/StringMap.h"

namespace fir {

/// A typed program, or a script with the ledger that it is run under.
struct Subject {
  const Module &program;
  std::optional<Target> ledger;

  bool isScript() const { return ledger.has_value(); }
};

class Planner {
public:
  explicit Planner(const PassRegistry &registry) : registry(registry) {}

  /// `count` different pairs of an `-O` level or `optimize` and a target that can take the program.
  SmallVector<const Compilation *> levels(const Subject &subject, Random &random, size_t count);
  /// A random sequence of passes, in which each one's requirements are met.
  Compilation randomPipeline(const Subject &subject, Random &random);
  /// `passes` by themselves if `isAlone` and they can take the program, and otherwise after a
  /// prefix of passes that prepares it. Null if they cannot run either way.
  const Compilation *focused(const Subject &subject, StringRef passes, bool isAlone,
                             Random &random);
  /// The pass as a step of a pipeline, with random values for some of its options.
  static std::string withRandomOptions(const PassInfo &pass, Random &random);

private:
  const Compilation &cached(const Target &target, StringRef passes, bool isOfScript);

  const PassRegistry &registry;
  llvm::StringMap<Compilation> known;
};

} // namespace fir

#endif
