// Checks compilations of one program. The output must be valid, read back after printing, be the
// same each time, behave like the source, and not be much larger or slower.

#ifndef FIR_LIB_TESTING_JUDGE_H
#define FIR_LIB_TESTING_JUDGE_H

#include "Testing/Judging/Compilation.h"
#include "Testing/Running/Isolation.h"
#include "Testing/Scripts.h"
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

// The most that the output may take, given what the unoptimized program takes. The bounds are wide,
// so that harmless changes such as naming every intermediate result stay within them.
inline uint64_t allowedSteps(uint64_t baseline) { return 3 * baseline + 300; }
inline uint64_t allowedCpu(uint64_t baseline) { return 3 * baseline + 20'000'000; }

/// Runs and checks the passes. A subclass runs the output, and compares it with the source.
class Judge {
public:
  virtual ~Judge() = default;

  virtual std::optional<Difference> test(const Compilation &compilation,
                                         const TestOptions &options);
  /// Like `test`, but slower: it makes every check, and names the pass at fault. Each of the
  /// `given` runs is a typed program's arguments, or a script's one caller.
  virtual std::optional<Difference> diagnose(const Compilation &compilation,
                                             std::vector<Arguments> given) = 0;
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
  Judge(uint64_t seed, Progress &progress) : seed(seed), progress(progress) {}

  virtual std::optional<Difference> checkOutput(const Compilation &compilation,
                                                const Module &module, size_t numRuns) = 0;
  /// A line of a message, with the arguments or the caller of a run.
  virtual std::string describeRun(size_t index) const = 0;
  /// A difference that shows in a run. Without `what`, it says that the behaviour changed.
  Difference differenceIn(size_t index, const Outcome &after,
                          Difference::Kind kind = Difference::Behaviour, StringRef what = "") const;
  Module compile(const Compilation &compilation, PassManager &manager, bool auditsEffects = true);
  /// Makes `manager` audit the passes that `options` asks for. `options` must outlive its run.
  void audit(PassManager &manager, const TestOptions &options);
  void checkRepeatable(const Compilation &compilation);

  uint64_t seed;
  Progress &progress;
  Context context;
  /// Makes a copy of the source in the given context.
  std::function<Module(Context &)> load;
  Module source{};
  std::vector<Outcome> expected;

private:
  class Auditor;
};

/// For a typed program, whose run on the reference evaluator defines what is right. `load` must
/// make the same program in any context. `seed` chooses the arguments.
std::unique_ptr<Judge> makeProgramJudge(std::function<Module(Context &)> load, uint64_t seed,
                                        Progress &progress);
/// For an untyped script. It runs both the source and the output on the CEK machine, so it shares
/// only the meanings of the built-ins with the optimizer.
std::unique_ptr<Judge> makeScriptJudge(function_ref<TestScript(Context &)> make, uint64_t seed,
                                       Progress &progress);

} // namespace fir

#endif
