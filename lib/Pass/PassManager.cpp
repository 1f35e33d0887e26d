#include "fir/Pass/PassManager.h"

#include "Pass/Compaction.h"
#include "Pass/Prerequisites.h"
#include "fir/Analysis/Allowance.h"
#include "fir/Sema/Check.h"

namespace fir {
namespace {

bool anyPass(ArrayRef<Pipeline::Step> steps, function_ref<bool(const Pipeline::Step &)> holds) {
  return llvm::any_of(steps, [&](const Pipeline::Step &step) {
    return step.pass ? holds(step) : anyPass(step.body, holds);
  });
}

} // namespace

class PassManager::Run {
public:
  Run(PassManager &manager, const Target &target, Module &module)
      : manager(manager), target(target), module(module) {}

  void runAll(ArrayRef<Pipeline::Step> steps) {
    if (manager.compacts && !anyPass(steps, [](auto &step) { return !step.pass->isStateless; }))
      compactor.emplace(module);
    for (const Pipeline::Step &step : steps)
      run(step);
  }

private:
  bool run(const Pipeline::Step &step) { return step.pass ? runPass(step) : runFixpoint(step); }

  /// Stops as soon as every step has seen the program and left it alone.
  bool runFixpoint(const Pipeline::Step &loop) {
    size_t length = loop.body.size();
    size_t total = length * loop.options.integer("max");
    bool changed = false;
    for (size_t index = 0, quiet = 0; index < total && quiet < length; ++index) {
      // An analysis that a pass has kept may know less than a fresh one, so it lasts only for its round.
      if (index % length == 0 && std::exchange(hasKeptAnalyses, false))
        analyses.clear();
      const Pipeline::Step &step = loop.body[index % length];
      bool stepChanged = run(step);
      // Compacting spoils the analyses, so it waits for a moment when there are none. Otherwise the output
      // could depend on when memory happened to grow.
      if (compactor && step.pass && stepChanged && !hasKeptAnalyses) {
        analyses.clear(); // Instrumentation may have asked for one since the pass.
        compactor->compactIfSparse();
      }
      quiet = stepChanged ? 0 : quiet + 1;
      changed |= stepChanged;
    }
    return changed;
  }

  bool runPass(const Pipeline::Step &step) {
    const PassInfo &pass = *step.pass;
    // In nested fixpoints, a step may come round again to a program that it has already left alone.
    if (auto quiet = quietAt.find(&step); quiet != quietAt.end() && quiet->second == numChanges)
      return false;
    bool isWanted = true;
    for (auto &watcher : manager.watchers)
      isWanted &= watcher->shouldRun(pass);
    if (!isWanted && !pass.isRequired)
      return false;
    // The order of the passes was checked against what they declare. Check it against the program too,
    // in case a declaration is wrong.
    if (step.refuses() & Feature::AnyBinding)
      requireAbsent(step, featuresOf(module));

    PassContext context{module,   *module.context,  target, step.options,
                        analyses, manager.warnings, {}};
    for (auto &watcher : manager.watchers)
      watcher->beforePass(pass, context);
    bool changed = invoke(pass, context);
    if (changed) {
      analyses.clearAllBut(context.keptAnalyses);
      hasKeptAnalyses = !context.keptAnalyses.empty();
    }
    numChanges += changed || !pass.isTrusted;
    if (!changed && pass.isTrusted && pass.isStateless)
      quietAt[&step] = numChanges;
    if (changed && !pass.keepsBehaviour)
      module.input.doesTheSame = false;
    // An untrusted pass may have let a variable hold values of another type.
    if (changed && !pass.isTrusted)
      module.constantTypes.clear();
    for (auto &watcher : llvm::reverse(manager.watchers))
      watcher->afterPass(pass, context, changed);
    if (manager.verifiesEach && (changed || !pass.isTrusted))
      verifyAfter(pass);
    for (auto &watcher : manager.watchers)
      watcher->afterVerifier(pass, context);
    return changed;
  }

  static bool invoke(const PassInfo &pass, PassContext &context) {
    try {
      return pass.run(context);
    } catch (Diagnostic &error) {
      if (error.blame == Blame::Pass)
        error.message = "pass " + quoted(pass.name) + " failed: " + error.message;
      throw;
    } catch (std::bad_alloc &) {
      throw;
    } catch (std::exception &error) {
      fail(Blame::Pass, "pass " + quoted(pass.name) + " crashed: " + error.what());
    } catch (...) {
      fail(Blame::Pass, "pass " + quoted(pass.name) + " crashed with an unknown exception");
    }
  }

  void verifyAfter(const PassInfo &pass) {
    Result<> verified = verify(module);
    if (verified)
      return;
    Diagnostic error = verified.error();
    if (error.blame != Blame::Limit) {
      error.blame = Blame::Pass;
      error.message = "pass " + quoted(pass.name) + " broke the IR: " + error.message;
    }
    throw Diagnostic(std::move(error));
  }

  PassManager &manager;
  const Target &target;
  Module &module;
  AnalysisCache analyses;
  bool hasKeptAnalyses = false;
  /// How many runs of passes may have changed the program.
  size_t numChanges = 0;
  /// For each step, what `numChanges` was when it last changed nothing.
  DenseMap<const Pipeline::Step *, size_t> quietAt;
  /// Unset if the caller or some pass may hold pointers into the program.
  std::optional<Compactor> compactor;
};

Result<> PassManager::run(const Pipeline &pipeline, Module &module) {
  warnings.clear();
  Result<> result = attempt([&] {
    if (!module.type)
      check(module).take();
    if (anyPass(pipeline.steps(), [](auto &step) { return step.refuses() != 0; }))
      pipeline.check(featuresOf(module)).take();
    if (anyPass(pipeline.steps(), [](auto &step) { return step.pass->usesAllowance; }))
      module.sizeCeiling = Allowance::ceilingFor(module);
    if (!module.isTypable)
      module.input = {clone(*module.context, module.body), module.allowsSums, true,
                      module.input.storedSize};
    for (auto &watcher : watchers)
      watcher->beforePipeline(module);
    Run(*this, pipeline.target(), module).runAll(pipeline.steps());
  });
  for (auto &watcher : watchers)
    watcher->afterPipeline();
  return result;
}

} // namespace fir
