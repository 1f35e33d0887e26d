// Judges compilations of an untyped script. The source and the output both run on the CEK machine, so
// the verdict rests on nothing that the optimizer uses but the meanings of the built-ins.

#ifndef FIR_LIB_TESTING_SCRIPTJUDGE_H
#define FIR_LIB_TESTING_SCRIPTJUDGE_H

#include "Testing/Callers.h"
#include "Testing/Judging/Judge.h"

namespace fir {

class ScriptJudge final : public Judge {
public:
  ScriptJudge(function_ref<TestScript(Context &)> make, uint64_t seed, Progress &progress);

  /// A target without sums may refuse a script that has them.
  std::optional<Difference> test(const Compilation &compilation,
                                 const TestOptions &options) override;
  /// Takes a caller as Untyped Plutus Core, for `diagnose`.
  void addCaller(StringRef text);
  /// Slower than `test`: checks everything with the callers that were added, and names the pass at fault.
  std::optional<Difference> diagnose(const Compilation &compilation);

  ArrayRef<Outcome> outcomes(size_t count) override;
  std::optional<Target> ledger() const override { return script.ledger; }

private:
  std::optional<Difference> checkOutput(const Compilation &compilation, const Module &module,
                                        size_t numRuns) override;
  std::optional<Difference> checkSize(const Compilation &compilation, size_t size) const;
  std::optional<Difference> checkRun(size_t index, const Module &output, unsigned tolerance);
  plutus::Execution run(size_t index, const Module &module, RunLimits limits);
  bool seemsEndless(size_t index);
  const PassInfo *findCulprit(const Compilation &compilation, const Difference &difference);

  uint64_t seed;
  TestScript script;
  plutus::Script encoded;
  std::vector<Term *> callers;
  std::vector<Outcome> expected;
  /// For each of those runs, how far the output may go.
  std::vector<RunLimits> allowed;
};

} // namespace fir

#endif
