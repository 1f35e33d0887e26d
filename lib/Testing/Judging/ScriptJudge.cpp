// The judge for untyped scripts.

#include "Eval/Agreement.h"
#include "Testing/Callers.h"
#include "Testing/Judge.h"
#include "fir/Plutus/Ledger.h"

#include "llvm/ADT/Sequence.h"

namespace fir {
namespace {

// The most that the output may take, given what the source takes.
RunLimits allowedAfter(const plutus::Execution &source) {
  if (source.status == Outcome::Exhausted)
    return {};
  return {allowedSteps(source.steps), int64_t(allowedCpu(source.spent.cpu))};
}
size_t allowedBytes(size_t source) { return 3 * source + 2'000; }

constexpr RunLimits endlessRun{2'000'000, 100'000'000'000};
/// The memory that the CEK machine charges for a step, in every variant.
constexpr int64_t memoryOfStep = 100;

/// Skips the optional passes after the first `limit`.
class PassLimiter final : public Instrumentation {
public:
  PassLimiter(size_t limit, PassList &ran) : limit(limit), ran(ran) {}

  bool shouldRun(const PassInfo &pass) override {
    // `infer` changes no code, and `legalize` may need its facts to fit the script to the target.
    if (pass.name == "infer")
      return true;
    if (pass.isRequired || ran.size() == limit)
      return false;
    ran.push_back(&pass);
    return true;
  }

private:
  size_t limit;
  PassList &ran;
};

class ScriptJudge final : public Judge {
public:
  ScriptJudge(function_ref<TestScript(Context &)> make, uint64_t seed, Progress &progress)
      : Judge(seed, progress), script(make(context)),
        encoded(plutus::Script::encode(script.module).take()) {
    load = [this](Context &into) {
      plutus::installCryptography(into);
      Module module = plutus::readFlat(into, encoded.flat(), "<script>").take();
      module.input.storedSize = encoded.cbor().size();
      return module;
    };
    source = load(context);
  }

  /// Allows a script with `constr` or `case` to be refused for a target that lacks them.
  std::optional<Difference> test(const Compilation &compilation,
                                 const TestOptions &options) override {
    Result<std::optional<Difference>> result =
        attempt([&] { return Judge::test(compilation, options); });
    bool isFairRefusal = !result && result.error().blame == Blame::Input && progress.pass &&
                         progress.pass->name == "legalize" &&
                         !compilation.pipeline.target().hasSums() && hasSumForms(source.body);
    if (!isFairRefusal)
      return result.take();
    progress.pass = nullptr;
    return std::nullopt;
  }

  std::optional<Difference> diagnose(const Compilation &compilation,
                                     std::vector<Arguments> given) override {
    for (const Arguments &caller : given)
      callers.push_back(caller.front());
    std::optional<Difference> difference =
        test(compilation, {.auditsEachPass = true, .repeats = true, .numRuns = callers.size()});
    if (difference && difference->run)
      difference->pass = findCulprit(compilation, *difference);
    return difference;
  }

  ArrayRef<Outcome> outcomes(size_t count) override {
    if (callers.size() < count) {
      progress.beat(timeoutsForChecks);
      callers = makeCallers(script, seed, count);
    }
    while (expected.size() < count) {
      plutus::Execution execution = run(expected.size(), source, {});
      allowed.push_back(allowedAfter(execution));
      expected.push_back(execution);
    }
    return ArrayRef(expected).take_front(count);
  }

  std::optional<Target> ledger() const override { return script.ledger; }

private:
  /// Finds the first pass after which the difference shows. The machine cannot run a half-compiled
  /// script, so this bisects on the number of optional passes, and always runs the required ones.
  const PassInfo *findCulprit(const Compilation &compilation, const Difference &difference) {
    auto shows = [&](size_t limit, PassList &ran) {
      PassManager manager;
      manager.add(std::make_unique<PassLimiter>(limit, ran));
      Result<std::optional<Difference>> seen = attempt([&] {
        Module output = compile(compilation, manager);
        return checkRun(*difference.run, output, compilation.stepTolerance());
      });
      return seen && *seen && (*seen)->kind == difference.kind;
    };
    PassList all;
    shows(SIZE_MAX, all);
    size_t needed = *llvm::partition_point(llvm::seq<size_t>(all.size() + 1), [&](size_t limit) {
      PassList ran;
      return limit < all.size() && !shows(limit, ran);
    });
    return needed > 0 ? all[needed - 1] : nullptr;
  }

  plutus::Execution run(size_t index, const Module &module, RunLimits limits) {
    progress.run = index;
    progress.beat(timeoutsForChecks);
    plutus::Execution outcome =
        runCaller(callers[index], module, script.ledger.semantics(), limits);
    progress.run.reset();
    if (outcome.status == Outcome::Returned)
      outcome.text = withoutCode(outcome.text);
    return outcome;
  }

  /// Whether the source's run looks endless. A pass may drop a long loop that is sure to end, and
  /// such a loop calls built-ins to count. So a run counts as endless only if it goes on for
  /// millions of steps without calling any, which shows in that only its steps cost memory.
  bool seemsEndless(size_t index) {
    plutus::Execution start = run(index, source, {});
    plutus::Execution later = run(index, source, endlessRun);
    return later.steps > endlessRun.steps && later.spent.memory - start.spent.memory ==
                                                 memoryOfStep * int64_t(later.steps - start.steps);
  }

  std::string describeRun(size_t index) const override {
    constexpr size_t shown = 300;
    std::string caller = textOf(*source.context, callers[index]);
    return "\n  caller: " + caller.substr(0, shown) + (caller.size() > shown ? "..." : "");
  }

  std::optional<Difference> checkRun(size_t index, const Module &output, unsigned tolerance) {
    const Outcome &before = expected[index];
    RunLimits limits = allowed[index];
    if (before.status == Outcome::Returned)
      limits = {tolerance * limits.steps, tolerance * limits.cpu};
    Outcome after = run(index, output, limits);
    // `compare` lets a constructor become a function, which is wrong for a script.
    bool bothReturn = before.status == Outcome::Returned && after.status == Outcome::Returned;
    if (compare(before, after) == Agreement::Different || (bothReturn && before.text != after.text))
      return differenceIn(index, after);
    bool getsFurther = after.status == Outcome::Returned || after.logs.size() > before.logs.size();
    if (before.status == Outcome::Exhausted && getsFurther && seemsEndless(index))
      return differenceIn(index, after, Difference::Behaviour, "an endless loop is gone");
    if (before.status == Outcome::Returned && after.status == Outcome::Exhausted)
      return differenceIn(index, after, Difference::Cost, "the output runs much longer");
    return std::nullopt;
  }

  std::optional<Difference> checkSize(const Compilation &compilation, size_t size) const {
    size_t before = encoded.cbor().size();
    bool mustLowerSums = !compilation.pipeline.target().hasSums() && hasSumForms(source.body);
    bool mustNotGrow = compilation.passes == "Os" && !mustLowerSums;
    if (size <= (mustNotGrow ? before : compilation.sizeTolerance() * allowedBytes(before)))
      return std::nullopt;
    return Difference{
        Difference::Growth,
        (Twine(mustNotGrow ? "-Os made the script larger" : "the script grew past the allowance") +
         "\n  bytes: " + Twine(size) + ", against " + Twine(before))
            .str()};
  }

  std::optional<Difference> checkOutput(const Compilation &compilation, const Module &module,
                                        size_t numRuns) override {
    plutus::Script written = plutus::Script::encode(module).take();
    Module output = plutus::readFlat(context, written.flat(), "<output>").take();
    if (output.allowsSums && !compilation.pipeline.target().hasSums())
      fail(Blame::Pass, "the output is not Plutus Core 1.0");
    for (const plutus::Objection &objection : plutus::findObjections(output, script.ledger))
      if (!objection.isTemporary)
        fail(Blame::Pass, "the ledger would reject the output: " + objection.reason);

    for (size_t index : llvm::seq(outcomes(numRuns).size()))
      if (std::optional<Difference> difference =
              checkRun(index, output, compilation.stepTolerance()))
        return difference;
    return checkSize(compilation, written.cbor().size());
  }

  TestScript script;
  plutus::Script encoded;
  std::vector<Term *> callers;
  /// For each run in `expected`, the limits within which the output must finish.
  std::vector<RunLimits> allowed;
};

} // namespace

std::unique_ptr<Judge> makeScriptJudge(function_ref<TestScript(Context &)> make, uint64_t seed,
                                       Progress &progress) {
  return std::make_unique<ScriptJudge>(make, seed, progress);
}

} // namespace fir
