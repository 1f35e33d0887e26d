// The judge for typed programs. The reference evaluator's run of the source defines what is right.

#ifndef FIR_LIB_TESTING_PROGRAMJUDGE_H
#define FIR_LIB_TESTING_PROGRAMJUDGE_H

#include "Testing/Judging/Judge.h"
#include "Testing/Runs.h"
#include "fir/Plutus/Plutus.h"

namespace fir {

class ProgramJudge final : public Judge {
public:
  /// `loader` must make the same program in any context. `seed` chooses the arguments.
  ProgramJudge(std::function<Module(Context &)> loader, uint64_t seed, Progress &progress);

  /// Like `test` with the `given` arguments, but slower: it checks everything after each pass, so
  /// that it can name the pass at fault.
  std::optional<Difference> diagnose(const Compilation &compilation, std::vector<Arguments> given);
  ArrayRef<Outcome> outcomes(size_t count) override;

private:
  class CulpritFinder;

  /// A compiled program that can be run.
  struct Output {
    Module module;
    uint64_t weight;
    bool isScript;
  };

  Output prepare(const Module &module, const Compilation &compilation);
  Output baselineOf(const Compilation &compilation);
  plutus::Execution run(const Output &output, size_t index, uint64_t maxSteps);
  std::optional<Difference> checkOutput(const Compilation &compilation, const Module &module,
                                        size_t numRuns) override;
  std::optional<Difference> checkBehaviour(size_t index, const Outcome &after) const;
  std::string describeArguments(size_t index) const;

  uint64_t seed;
  /// The source with its endless loops turned into failures.
  std::optional<Module> reference;
  std::vector<Arguments> runs;
  std::vector<Outcome> expected;
};

} // namespace fir

#endif
