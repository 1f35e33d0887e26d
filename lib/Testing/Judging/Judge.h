// Holds compilations of one program to what every pass owes: a valid program that reads back, the
// same output each time, the same behaviour, and no large rise in cost or size.

#ifndef FIR_LIB_TESTING_JUDGING_JUDGE_H
#define FIR_LIB_TESTING_JUDGING_JUDGE_H

#include "Testing/Judging/Compilation.h"
#include "Testing/Running/Progress.h"
#include "fir/Eval/Evaluate.h"
#include "fir/Pass/PassManager.h"

namespace fir {

/// How closely one compilation is watched.
struct TestOptions {
  /// Whether each pass is verified, and whether it is right about having changed something.
  bool auditsEachPass = false;
  /// Whether the output is read back, and is made a second time.
  bool repeats = false;
  /// If there are any, they are audited, and the rest is checked only if one made a change.
  ArrayRef<const PassInfo *> suspects{};
  size_t numRuns = 4;
};

/// Running and checking are no pass's work, and large constants make them slow.
constexpr unsigned timeoutsForChecks = 20;

/// Runs the passes and watches them. A subclass runs the output, and compares it with the source.
class Judge {
public:
  virtual ~Judge() = default;

  virtual std::optional<Difference> test(const Compilation &compilation,
                                         const TestOptions &options);
  /// What the source does in its first `count` runs.
  virtual ArrayRef<Outcome> outcomes(size_t count) = 0;
  /// What a script is run under. A typed program has none.
  virtual std::optional<Target> ledger() const { return std::nullopt; }
  const Module &program() const { return source; }

  /// The passes that have changed this program.
  PassList passesThatChanged;
  /// Whether a suspect changed it in the last test.
  bool hasSuspectChanged = false;

protected:
  /// The subclass sets `load` and `source`.
  explicit Judge(Progress &progress) : progress(progress) {}

  virtual std::optional<Difference> checkOutput(const Compilation &compilation,
                                                const Module &module, size_t numRuns) = 0;
  Module compile(const Compilation &compilation, PassManager &manager, bool auditsEffects = true);
  /// `options` must outlive the manager's run.
  void audit(PassManager &manager, const TestOptions &options);
  void checkRepeatable(const Compilation &compilation);

  Progress &progress;
  Context context;
  /// Makes the source in any context.
  std::function<Module(Context &)> load;
  Module source{};

private:
  class Auditor;
};

} // namespace fir

#endif
