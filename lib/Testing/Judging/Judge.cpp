#include "Testing/Judging/Judge.h"

#include "fir/Pass/Instrumentations.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include <ctime>

namespace fir {
namespace {

constexpr unsigned patienceWithPipeline = 5;

class Follower final : public Instrumentation {
public:
  explicit Follower(Progress &progress) : progress(progress) {}

  void beforePass(const PassInfo &pass, PassContext &) override {
    progress.pass = &pass;
    progress.heart.beat();
  }
  void afterPass(const PassInfo &, PassContext &, bool) override {
    progress.heart.beat(patienceWithChecks);
    // Reading the processor's clock takes as long as a pass does on a small program.
    if (++numPasses % 32 == 0)
      checkTime();
  }

private:
  /// Hundreds of passes that are each in time can still take minutes.
  void checkTime() {
    double now = double(std::clock()) / CLOCKS_PER_SEC;
    if (!deadline)
      deadline = now + progress.secondsForPass * patienceWithPipeline;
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
  Auditor(Judge &judge, PassManager &manager, const Scrutiny &scrutiny)
      : judge(judge), manager(manager), scrutiny(scrutiny) {}

  void beforePass(const PassInfo &pass, PassContext &run) override {
    isSuspect = llvm::is_contained(scrutiny.suspects, &pass);
    manager.verifiesEach = scrutiny.auditsEachPass || isSuspect || !pass.isTrusted;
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
    if (differs && !llvm::is_contained(judge.changers, &pass))
      judge.changers.push_back(&pass);
  }

private:
  Judge &judge;
  PassManager &manager;
  const Scrutiny &scrutiny;
  Term *before = nullptr;
  bool isSuspect = false;
  bool saysChanged = false;
};

void Judge::audit(PassManager &manager, const Scrutiny &scrutiny) {
  manager.add(std::make_unique<Auditor>(*this, manager, scrutiny));
}

Module Judge::compile(const Compilation &compilation, PassManager &manager, bool auditsEffects) {
  Module module = source;
  module.auditsEffects = auditsEffects;
  module.body = clone(context, source.body);
  // The copy has datatypes of its own.
  if (module.type && module.type->hasFreeVars())
    check(module).take();
  manager.add(std::make_unique<Follower>(progress));
  manager.run(compilation.pipeline, module).take();
  progress.pass = nullptr;
  return module;
}

std::optional<Difference> Judge::test(const Compilation &compilation, const Scrutiny &scrutiny) {
  hasSuspectChanged = false;
  PassManager manager;
  audit(manager, scrutiny);
  Module module = compile(compilation, manager);
  if (!scrutiny.suspects.empty() && !hasSuspectChanged)
    return std::nullopt;
  if (!manager.verifiesEach)
    verify(module).take();
  if (std::optional<Difference> difference = checkOutput(compilation, module, scrutiny.numRuns))
    return difference;
  if (scrutiny.repeats)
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
    manager.add(std::make_unique<Follower>(progress));
    manager.run(compilation.pipeline, module).take();
    progress.pass = nullptr;
  }
  if (print(modules[0]).take() != print(modules[1]).take())
    fail(Blame::Pass, "two runs gave different output");
  requireReadsBack(source, "the source");
  requireReadsBack(modules[0], "the output");
}

} // namespace fir
