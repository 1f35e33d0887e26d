// Checks compilations of one program. The output must be valid, read back after printing, be the
// same each time, behave like the source, and not be much larger or slower.

#ifndef FIR_LIB_TESTING_JUDGING_JUDGE_H
#define FIR_LIB_TESTING_JUDGING_JUDGE_H

#include "Testing/Judging/Compilation.h"
#include "Testing/Running/Isolation.h"
#include "fir/Eval/Evaluate.h"
#include "fir/Pass/PassManager.h"

namespace fir {

/// Which of the slower checks are made on one compilation.
struct TestOptions {
  /// Whether to audit each pass: to verify its output, and check its claim to have changed nothing.
  bool auditsEachPass = false;
  /// Whether to compile twice and compare, and to print the output and read it back.
  bool repeats = false;
  /// Passes to audit in any case. If some are given and none makes a change, the test ends early.
  ArrayRef<const PassInfo *> suspects{};
  size_t numRuns = 4;
};

/// How many times a pass's timeout the tester's own work may take. Running and verifying a program
/// are slow if it has large constants.
constexpr unsigned timeoutsForChecks = 20;

/// Runs and checks the passes. A subclass runs the output, and compares it with the source.
class Judge {
public:
  virtual ~Judge() = default;

  virtual std::optional<Difference> test(const Compilation &compilation,
                                         const TestOptions &options);
  /// What the source does in its first `count` runs.
  virtual ArrayRef<Outcome> outcomes(size_t count) = 0;
  /// The protocol and ledger language that a script runs under. Nothing for a typed program.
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
  /// Makes `manager` audit the passes that `options` asks for. `options` must outlive its run.
  void audit(PassManager &manager, const TestOptions &options);
  void checkRepeatable(const Compilation &compilation);

  Progress &progress;
  Context context;
  /// Makes a copy of the source in the given context.
  std::function<Module(Context &)> load;
  Module source{};

private:
  class Auditor;
};

} // namespace fir

#endif
