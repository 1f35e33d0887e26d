#include "Testing/Judging/Judge.h"

#include "fir/Pass/Instrumentations.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include <ctime>

namespace fir {
namespace {

constexpr unsigned timeoutsForPipeline = 5;

class ProgressReporter final : public Instrumentation {
public:
  explicit ProgressReporter(Progress &progress) : progress(progress) {}

  void beforePass(const PassInfo &pass, PassContext &) override {
    progress.pass = &pass;
    progress.heart.beat();
  }
  void afterPass(const PassInfo &, PassContext &, bool) override {
    progress.heart.beat(timeoutsForChecks);
    // Reading the processor's clock takes as long as a pass does on a small program.
    if (++numPasses % 32 == 0)
      checkTime();
  }

private:
  /// Hundreds of passes that are each in time can still take minutes.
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

/// Analyses are kept, and fixpoints end, when a pass says that it changed nothing.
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
  // The copy has datatypes of its own.
  if (module.type && module.type->hasFreeVars())
    check(module).take();
  manager.add(std::make_unique<ProgressReporter>(progress));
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

void Judge::checkRepeatable(const Compilation &compilation) {
  auto requireReadsBack = [&](Module &module, const char *subject) {
    PassManager manager;
    manager.add(verifyRoundTrip());
    if (Result<> result = manager.run({compilation.pipeline.registry(), {}}, module); !result)
      fail(Blame::Pass, Twine(subject) + " does not read back\n" + result.error().message);
  };
  // Another context has other addresses and ids, and none of that may show.
  Context contexts[2];
  contexts[1].newVar(contexts[1].name("offset"), nullptr);
  Module modules[] = {load(contexts[0]), load(contexts[1])};
  for (Module &module : modules) {
    PassManager manager;
    manager.verifiesEach = false;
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
