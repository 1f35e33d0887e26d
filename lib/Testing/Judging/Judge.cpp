#include "Testing/Judge.h"

#include "Eval/Agreement.h"
#include "fir/Pass/Instrumentations.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include <ctime>

namespace fir {
namespace {

constexpr unsigned timeoutsForPipeline = 5;

/// Tells the parent process which pass is running, and stops a pipeline that is too slow.
class ProgressReporter final : public Instrumentation {
public:
  explicit ProgressReporter(Progress &progress) : progress(progress) {}

  void beforePass(const PassInfo &pass, PassContext &) override {
    progress.pass = &pass;
    progress.beat();
  }
  void afterPass(const PassInfo &, PassContext &, bool) override {
    progress.beat(timeoutsForChecks);
    // Only now and then, since reading the clock takes as long as a pass does on a small program.
    if (++numPasses % 32 == 0)
      checkTime();
  }

private:
  /// A pipeline can take minutes even if none of its hundreds of passes times out.
  void checkTime() {
    double now = double(std::clock()) / CLOCKS_PER_SEC;
    if (!deadline)
      deadline = now + progress.secondsForPass * timeoutsForPipeline;
    if (now > *deadline)
      fail(Blame::Pass,
           "the pipeline is too slow: it was stopped after " + Twine(numPasses) + " passes");
  }

  Progress &progress;
  unsigned numPasses = 0;
  std::optional<double> deadline;
};

} // namespace

/// Checks that a pass which reports no change has made none. The pass manager relies on that report
/// to keep analyses and to end fixpoints.
class Judge::Auditor final : public Instrumentation {
public:
  Auditor(Judge &judge, PassManager &manager, const TestOptions &options)
      : judge(judge), manager(manager), options(options) {}

  void beforePass(const PassInfo &pass, PassContext &run) override {
    isSuspect = llvm::is_contained(options.suspects, &pass);
    manager.verifiesEach = options.auditsEachPass || isSuspect || !pass.isTrusted;
    before = manager.verifiesEach ? clone(run.context, run.module.body) : nullptr;
  }

  void afterPass(const PassInfo &, PassContext &, bool changed) override { saysChanged = changed; }

  void afterVerifier(const PassInfo &pass, PassContext &run) override {
    bool differs = !before || (saysChanged && pass.isTrusted)
                       ? saysChanged
                       : !alphaEquivalent(run.context, before, run.module.body);
    if (differs && !saysChanged)
      fail(Blame::Pass, "pass " + quoted(pass.name) + " changed the program, but returned false");
    judge.hasSuspectChanged |= differs && isSuspect;
    if (differs && !llvm::is_contained(judge.passesThatChanged, &pass))
      judge.passesThatChanged.push_back(&pass);
  }

private:
  Judge &judge;
  PassManager &manager;
  const TestOptions &options;
  Term *before = nullptr;
  bool isSuspect = false;
  bool saysChanged = false;
};

void Judge::audit(PassManager &manager, const TestOptions &options) {
  manager.add(std::make_unique<Auditor>(*this, manager, options));
}

Module Judge::compile(const Compilation &compilation, PassManager &manager, bool auditsEffects) {
  Module module = source;
  module.auditsEffects = auditsEffects;
  module.body = clone(context, source.body);
  // The copy binds fresh datatypes, so a type that mentions the old ones must be computed again.
  if (module.type && module.type->hasFreeVars())
    check(module).take();
  manager.add(std::make_unique<ProgressReporter>(progress));
  manager.compacts = true;
  manager.run(compilation.pipeline, module).take();
  progress.pass = nullptr;
  return module;
}

std::optional<Difference> Judge::test(const Compilation &compilation, const TestOptions &options) {
  hasSuspectChanged = false;
  PassManager manager;
  audit(manager, options);
  Module module = compile(compilation, manager);
  if (!options.suspects.empty() && !hasSuspectChanged)
    return std::nullopt;
  if (!manager.verifiesEach)
    verify(module).take();
  if (std::optional<Difference> difference = checkOutput(compilation, module, options.numRuns))
    return difference;
  if (options.repeats)
    checkRepeatable(compilation);
  return std::nullopt;
}

Difference Judge::differenceIn(size_t index, const Outcome &after, Difference::Kind kind,
                               StringRef what) const {
  if (what.empty())
    what = after.metOperandCap ? "the output meets an operand cap that the source did not"
                               : "the behaviour changed";
  return {kind,
          what.str() + describeRun(index) + "\n  before: " + summarize(expected[index]) +
              "\n  after:  " + summarize(after),
          nullptr, index};
}

void Judge::checkRepeatable(const Compilation &compilation) {
  auto requireReadsBack = [&](Module &module, const char *subject) {
    PassManager manager;
    manager.add(verifyRoundTrip());
    if (Result<> result = manager.run({compilation.pipeline.registry(), {}}, module); !result)
      fail(Blame::Pass, Twine(subject) + " does not read back\n" + result.error().message);
  };
  // The output must not depend on addresses or variable ids. The second context has other
  // addresses, an extra variable shifts its ids, and only there is the program compacted.
  Context contexts[2];
  contexts[1].newVar(contexts[1].name("offset"), nullptr);
  Module modules[] = {load(contexts[0]), load(contexts[1])};
  for (Module &module : modules) {
    PassManager manager;
    manager.verifiesEach = false;
    manager.compacts = &module == &modules[1];
    manager.add(std::make_unique<ProgressReporter>(progress));
    manager.run(compilation.pipeline, module).take();
    progress.pass = nullptr;
  }
  if (print(modules[0]).take() != print(modules[1]).take())
    fail(Blame::Pass, "two runs gave different output");
  requireReadsBack(source, "the source");
  requireReadsBack(modules[0], "the output");
}

} // namespace fir
