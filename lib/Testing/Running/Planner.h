// Chooses the compilations that a program goes through. The choice depends only on the seed and the
// registered passes, so a seed can be tested again alone.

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

  /// Some of the levels and goals of `optimize`, for some of the targets that can take the program.
  SmallVector<const Compilation *> levels(const Subject &subject, Random &random, size_t count);
  /// Any passes in any order that is allowed.
  Compilation randomPipeline(const Subject &subject, Random &random);
  /// `passes` alone, or after what typically comes before a pass. Null if it cannot run at all.
  const Compilation *focused(const Subject &subject, StringRef passes, bool isAlone,
                             Random &random);
  /// The pass's name, at times with options.
  static std::string withRandomOptions(const PassInfo &pass, Random &random);

private:
  const Compilation &cached(const Target &target, StringRef passes, bool isOfScript);

  const PassRegistry &registry;
  llvm::StringMap<Compilation> known;
};

} // namespace fir

#endif
