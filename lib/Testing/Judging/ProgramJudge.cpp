// The judge for typed programs.

#include "Eval/Agreement.h"
#include "IR/Integer.h"
#include "Testing/Judge.h"
#include "Testing/Judging/EndlessLoops.h"
#include "fir/Pass/Instrumentations.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Syntax/Syntax.h"

namespace fir {
namespace {

constexpr uint64_t sourceSteps = 20'000;

/// As wide as the bounds on steps and CPU.
uint64_t allowedWeight(uint64_t baseline) { return 3 * baseline + 16'000; }

/// What the CEK machine charges for a step.
constexpr uint64_t cpuOfStep = 16'000;

/// How many steps the output may run. Lowered code takes many more steps than its source. If the
/// source did not return, the output may loop forever, so it is stopped sooner.
uint64_t stepsToFollow(const Outcome &source) {
  return (source.status == Outcome::Returned ? 200 : 10) * source.steps + 4'000;
}

uint64_t weigh(const Constant *constant) {
  checkStack();
  switch (constant->form()) {
  case BuiltinType::Unit:
  case BuiltinType::Bool:
  case BuiltinType::MlResult:
    return 1;
  case BuiltinType::Integer:
    return 8 + IntegerView(constant).bits();
  case BuiltinType::Pair:
    return weigh(constant->first()) + weigh(constant->second());
  case BuiltinType::Data:
  case BuiltinType::Value:
    return 8 + weigh(constant->payload());
  case BuiltinType::List:
  case BuiltinType::Array: {
    uint64_t bits = 1;
    for (const Constant *item : constant->elements())
      bits += 1 + weigh(item);
    return bits;
  }
  default:
    return 16 + 8 * constant->bytes().size();
  }
}

/// Roughly the bits of the flat encoding, with constants in full and types free. The passes have their
/// own estimate of size, which is not used here so that a mistake in it cannot hide growth.
uint64_t weigh(Term *term) {
  constexpr uint64_t bitsOfNode = 8;
  uint64_t bits = 0;
  walk(term,
       [&](Term *part) { bits += bitsOfNode + (asConstant(part) ? weigh(asConstant(part)) : 0); });
  return bits;
}

std::string againstBaseline(const Twine &what, uint64_t before, uint64_t after) {
  return ("\n  " + what + ": " + Twine(after) + ", against " + Twine(before) +
          " without optimizing")
      .str();
}

class SkipOptionalPasses final : public Instrumentation {
  bool shouldRun(const PassInfo &) override { return false; }
};

class ProgramJudge final : public Judge {
public:
  ProgramJudge(std::function<Module(Context &)> loader, uint64_t seed, Progress &progress)
      : Judge(seed, progress) {
    load = std::move(loader);
    source = load(context);
  }

  ArrayRef<Outcome> outcomes(size_t count) override {
    if (runs.size() < count)
      runs = makeUpArguments(source, seed, count);
    while (expected.size() < count) {
      if (!reference)
        reference = withoutEndlessLoops(source);
      progress.beat(timeoutsForChecks);
      expected.push_back(evaluate(*reference, runs[expected.size()], {.maxSteps = sourceSteps}));
      if (expected.back().status == Outcome::Stuck)
        fail(Blame::Pass, "a well-typed program is stuck: " + expected.back().text);
    }
    return ArrayRef(expected).take_front(count);
  }

  std::optional<Difference> diagnose(const Compilation &compilation,
                                     std::vector<Arguments> given) override {
    runs = std::move(given);
    size_t numRuns = outcomes(runs.size()).size();

    PassManager likeOpt;
    likeOpt.add(verifyRoundTrip());
    if (!runs.empty())
      likeOpt.add(verifySemantics({runs, sourceSteps}, llvm::nulls()));
    progress.isActingAsOpt = true;
    Result<Module> result =
        attempt([&] { return compile(compilation, likeOpt, /*auditsEffects=*/!runs.empty()); });
    if (!result)
      return Difference{Difference::Invalid, result.error().message, progress.pass, std::nullopt,
                        /*showsInOpt=*/result.error().blame == Blame::Pass};
    progress.isActingAsOpt = false;

    TestOptions options{.auditsEachPass = true};
    CulpritFinder::Culprits culprits;
    PassManager manager;
    audit(manager, options);
    manager.add(std::make_unique<CulpritFinder>(*this, culprits));
    Module module = compile(compilation, manager);
    std::optional<Difference> difference = checkOutput(compilation, module, numRuns);
    if (difference)
      difference->pass = culprits[difference->kind];
    else
      checkRepeatable(compilation);
    return difference;
  }

private:
  /// A compiled program that can be run.
  struct Output {
    Module module;
    uint64_t weight;
    bool isScript;
  };

  /// Runs the program after each pass, to find a pass to blame for each kind of difference: the
  /// first that changes behaviour, and those that add the most steps and the most size.
  class CulpritFinder final : public Instrumentation {
  public:
    using Culprits = std::map<Difference::Kind, const PassInfo *>;

    CulpritFinder(ProgramJudge &judge, Culprits &culprits) : judge(judge), culprits(culprits) {}

    void beforePipeline(Module &module) override { measure(nullptr, module); }
    void afterVerifier(const PassInfo &pass, PassContext &run) override {
      measure(&pass, run.module);
    }

  private:
    void measure(const PassInfo *pass, const Module &module) {
      uint64_t steps = 0;
      for (auto [index, before] : llvm::enumerate(judge.expected)) {
        Outcome after = evaluate(module, judge.runs[index], {.maxSteps = stepsToFollow(before)});
        steps += after.steps;
        if (judge.differs(index, after))
          culprits.try_emplace(Difference::Behaviour, pass);
      }
      note(Difference::Cost, pass, steps);
      note(Difference::Growth, pass, weigh(module.body));
    }

    void note(Difference::Kind kind, const PassInfo *pass, uint64_t amount) {
      auto &[last, added] = measures[kind];
      int64_t rise = int64_t(amount) - int64_t(std::exchange(last, amount));
      if (pass && !pass->isRequired && (added[pass] += rise) > added.lookup(culprits[kind]))
        culprits[kind] = pass;
    }

    ProgramJudge &judge;
    Culprits &culprits;
    std::map<Difference::Kind, std::pair<uint64_t, DenseMap<const PassInfo *, int64_t>>> measures;
  };

  Output prepare(const Module &module, const Compilation &compilation) {
    Output output{module, weigh(module.body), compilation.pipeline.target().isUntyped};
    if (output.isScript)
      output.module =
          plutus::readFlat(context, plutus::Script::encode(module).take().flat(), "<script>")
              .take();
    return output;
  }

  /// The unoptimized output to compare with: that of `-O0` for a level, and otherwise that of only
  /// the pipeline's lowering passes.
  Output baselineOf(const Compilation &compilation) {
    Compilation plain(compilation.pipeline.registry(), compilation.pipeline.target(),
                      compilation.isLevel() ? "O0" : compilation.passes);
    PassManager manager;
    manager.verifiesEach = false;
    manager.add(std::make_unique<SkipOptionalPasses>());
    return prepare(compile(plain, manager, /*auditsEffects=*/false), plain);
  }

  plutus::Execution run(const Output &output, size_t index, uint64_t maxSteps) {
    progress.run = index;
    progress.beat(timeoutsForChecks);
    plutus::Execution result;
    if (output.isScript) {
      static const plutus::CostModel costs;
      result = plutus::execute(output.module, runs[index], {.costs = costs, .maxSteps = maxSteps});
      // The machine prints a delay's code, where the reference evaluator prints `<function>`.
      if (StringRef(result.text).starts_with("(delay"))
        result.text = "<function>";
    }
    // The reference evaluator also takes over if the machine lacks the cost of a built-in.
    if (!output.isScript || result.status == Outcome::Unsupported)
      result = {evaluate(output.module, runs[index], {.maxSteps = maxSteps}), {}};
    progress.run.reset();
    return result;
  }

  std::string describeRun(size_t index) const override {
    constexpr size_t shown = 200;
    std::string text = "\n  arguments:";
    for (Term *arg : runs[index]) {
      std::string value = asConstant(arg) ? toString(asConstant(arg)) : "(...)";
      text += " '" + (value.size() > shown ? value.substr(0, shown) + "..." : value) + "'";
    }
    return text;
  }

  bool differs(size_t index, const Outcome &after) const {
    return compare(expected[index], after) == Agreement::Different ||
           after.status == Outcome::Stuck;
  }

  // The baseline is compiled only when needed. It is at least as large and as slow as the source,
  // so an output that is within bounds of the source is also within bounds of the baseline.
  std::optional<Difference> checkOutput(const Compilation &compilation, const Module &module,
                                        size_t numRuns) override {
    if (compilation.isLevel() && featuresOf(module) & Feature::AnyBinding)
      fail(Blame::Pass, "a 'let' is left");
    Output output = prepare(module, compilation);
    std::optional<Output> known;
    auto baseline = [&]() -> const Output & {
      return known ? *known : known.emplace(baselineOf(compilation));
    };
    if (output.weight > allowedWeight(weigh(source.body)) &&
        output.weight > allowedWeight(baseline().weight))
      return Difference{Difference::Growth,
                        "the program grew past the allowance" +
                            againstBaseline("bits", baseline().weight, output.weight)};

    for (auto [index, before] : llvm::enumerate(outcomes(numRuns))) {
      // Skip a run in which the source was stopped by a limit on sizes, and not by the one on
      // steps.
      bool wasCutShort = before.status == Outcome::Exhausted;
      if (wasCutShort && before.steps <= sourceSteps)
        continue;
      uint64_t maxSteps = wasCutShort ? sourceSteps : stepsToFollow(before);
      plutus::Execution after = run(output, index, maxSteps);
      if (differs(index, after))
        return differenceIn(index, after);
      auto cpu = uint64_t(after.spent.cpu);
      bool hasReturned = after.status == Outcome::Returned;
      if (before.status != Outcome::Returned ||
          (hasReturned && after.steps <= allowedSteps(before.steps) &&
           cpu <= allowedCpu(cpuOfStep * before.steps)))
        continue;
      unsigned tolerance = compilation.stepTolerance();
      plutus::Execution plain = run(baseline(), index, maxSteps);
      if (!hasReturned || after.steps > tolerance * allowedSteps(plain.steps) ||
          (plain.spent.cpu > 0 && cpu > tolerance * allowedCpu(plain.spent.cpu)))
        return Difference{Difference::Cost,
                          (hasReturned ? "the output runs much longer"
                                       : "the output does not return: " + after.text) +
                              describeRun(index) +
                              againstBaseline("steps", plain.steps, after.steps) +
                              (output.isScript ? againstBaseline("CPU", plain.spent.cpu, cpu) : ""),
                          nullptr, index};
    }
    return std::nullopt;
  }

  /// The source with its endless loops turned into failures.
  std::optional<Module> reference;
  std::vector<Arguments> runs;
};

} // namespace

std::unique_ptr<Judge> makeProgramJudge(std::function<Module(Context &)> load, uint64_t seed,
                                        Progress &progress) {
  return std::make_unique<ProgramJudge>(std::move(load), seed, progress);
}

} // namespace fir
