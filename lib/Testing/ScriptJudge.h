// The judge for untyped scripts. It runs both the source and the output on the CEK machine, so it
// shares only the meanings of the built-ins with the optimizer.

#ifndef FIR_LIB_TESTING_SCRIPTJUDGE_H
#define FIR_LIB_TESTING_SCRIPTJUDGE_H

#include "Testing/Callers.h"
#include "Testing/Judging/Judge.h"

namespace fir {

class ScriptJudge final : public Judge {
public:
  ScriptJudge(function_ref<TestScript(Context &)> make, uint64_t seed, Progress &progress);

  /// Allows a script with `constr` or `case` to be refused for a target that lacks them.
  std::optional<Difference> test(const Compilation &compilation,
                                 const TestOptions &options) override;
  /// Adds a caller, written in Untyped Plutus Core, for `diagnose` to use.
  void addCaller(StringRef text);
  /// Like `test` with the added callers, but it makes every check and names the pass at fault.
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
  /// For each run in `expected`, the limits within which the output must finish.
  std::vector<RunLimits> allowed;
};

} // namespace fir

#endif
