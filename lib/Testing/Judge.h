// Holds compilations of one program to what every pass owes: a valid program that reads back, the
// same output each time, the same behaviour, and no large rise in cost or size.

#ifndef FIR_LIB_TESTING_JUDGE_H
#define FIR_LIB_TESTING_JUDGE_H

#include "Testing/Compilation.h"
#include "Testing/Progress.h"
#include "Testing/Runs.h"
#include "fir/Pass/PassManager.h"
#include "fir/Plutus/Plutus.h"

namespace fir {

/// How closely one compilation is watched.
struct Scrutiny {
  /// Whether each pass is verified, and whether it is right about having changed something.
  bool auditsEachPass = false;
  /// Whether the output is read back, and is made a second time.
  bool repeats = false;
  /// If there are any, they are audited, and the rest is checked only if one made a change.
  ArrayRef<const PassInfo *> suspects{};
  size_t numRuns = 4;
};

class Judge {
public:
  /// `load` makes the same program in any context.
  Judge(std::function<Module(Context &)> load, uint64_t seed, Progress &progress);

  std::optional<Difference> test(const Compilation &compilation, const Scrutiny &scrutiny);
  /// Slower: checks everything after each pass, to name the one at fault.
  std::optional<Difference> diagnose(const Compilation &compilation, std::vector<Arguments> given);

  /// What the source does on the first `count` lists of arguments.
  ArrayRef<Outcome> outcomes(size_t count);
  const Module &program() const { return source; }

  /// The passes that have changed this program.
  PassList changers;
  /// Whether a suspect changed it in the last test.
  bool hasSuspectChanged = false;

private:
  class Auditor;
  class Blamer;

  /// A compiled program that can be run.
  struct Output {
    Module module;
    uint64_t weight;
    bool isScript;
  };

  Module compile(const Compilation &compilation, PassManager &manager, bool auditsEffects = true);
  Output prepare(const Module &module, const Compilation &compilation);
  Output baselineOf(const Compilation &compilation);
  plutus::Execution run(const Output &output, size_t index, uint64_t maxSteps);
  void checkRepeatable(const Compilation &compilation);
  std::optional<Difference> checkOutput(const Compilation &compilation, const Module &module,
                                        size_t numRuns);
  std::optional<Difference> checkBehaviour(size_t index, const Outcome &after) const;
  std::string describeArguments(size_t index) const;

  std::function<Module(Context &)> load;
  uint64_t seed;
  Progress &progress;
  Context context;
  Module source;
  std::optional<Module> reference;
  std::vector<Arguments> runs;
  std::vector<Outcome> expected;
};

} // namespace fir

#endif
