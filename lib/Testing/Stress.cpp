#include "Testing/Stress.h"

#include "Eval/Agreement.h"
#include "Eval/Samples.h"
#include "Testing/Generator.h"
#include "fir/Pass/Instrumentations.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

namespace fir {
namespace {

constexpr unsigned runsOfEachProgram = 3;
constexpr uint64_t sourceSteps = 20'000;
/// Encodings take more steps than what they encode.
constexpr uint64_t compiledSteps = 200 * sourceSteps;

constexpr std::pair<const char *, Target> targets[] = {
    {"-target=system-f", {}},
    {"-target=plutus-1.0 -emit=flat", {.calculus = Target::Plutus10, .isUntyped = true}},
    {"-target=plutus-1.1 -protocol=10 -emit=flat",
     {.calculus = Target::Plutus11, .protocol = 10, .isUntyped = true}},
    {"-target=plutus-1.1 -emit=flat", {.calculus = Target::Plutus11, .isUntyped = true}},
    {"-target=plutus-1.1", {.calculus = Target::Plutus11}},
};

std::string withRandomOptions(const PassInfo &pass, Random &random) {
  std::string text = pass.name + "{";
  for (const OptionInfo &option : pass.options) {
    if (option.sort == OptionInfo::Text || random.oneIn(2))
      continue;
    std::string value = option.choices.empty()
                            ? std::to_string(random.pick(std::array{0, 2, 3, 50, 1000}))
                            : random.pick(option.choices);
    // That scheme is for evaluation by need, which is another semantics.
    if (value != "lazy")
      text += option.name + "=" + value + ",";
  }
  return text + "}";
}

/// Analyses are kept, and fixpoints end, on a pass's word that it changed nothing.
class ChangeAuditor final : public Instrumentation {
  void beforePass(const PassInfo &, PassContext &run) override {
    before = clone(run.context, run.module.body);
  }

  void afterPass(const PassInfo &pass, PassContext &run, bool changed) override {
    if (!changed && !alphaEquivalent(run.context, before, run.module.body))
      fail(Blame::Pass, "pass " + quoted(pass.name) + " changed the program, but returned false");
  }

  Term *before = nullptr;
};

} // namespace

/// One program, with what it does.
class StressTester::Trial {
public:
  Trial(StressTester &tester, uint64_t seed)
      : tester(tester), seed(seed), random(~seed), source(generate(context)) {}

  void run() {
    observeSource();
    const StressOptions &options = tester.options;
    auto [flags, target] = options.onlyPipeline.empty() ? random.pick(targets) : targets[0];
    target.isUntyped = false;
    Pipeline pipeline(tester.registry, target);
    options.onlyPipeline.empty() ? fillAtRandom(pipeline)
                                 : void(pipeline.append(options.onlyPipeline).take());
    testPipeline(pipeline, flags);
    for (auto &[levelFlags, level] : tester.levels)
      testLevel(level, levelFlags);
  }

  /// How to see the difference with `fir-opt`.
  std::string command;

private:
  Module generate(Context &into) const {
    plutus::installCryptography(into);
    Module module = generateProgram(into, seed);
    check(module).take();
    return module;
  }

  void observeSource() {
    StressTally &tally = tester.tally;
    ++tally.programs;
    tally.nodes += sizeOf(source.body);
    Builder b(context);
    for (std::vector<Term *> &args : runs) {
      for (Type type = context.types.normal(source.type); type->tag == TypeTag::Arrow;
           type = type->parts[1])
        args.push_back(b.literal(sampleConstant(context.constants, type->parts[0], random)));
      const Outcome &outcome =
          expected.emplace_back(evaluate(source, args, {.maxSteps = sourceSteps}));
      if (outcome.status == Outcome::Stuck)
        fail(Blame::Pass, "a well-typed program is stuck: " + outcome.text);
      ++(outcome.status == Outcome::Returned ? tally.returned
         : outcome.status == Outcome::Failed ? tally.failed
                                             : tally.exhausted);
      tally.logged += !outcome.logs.empty();
    }
  }

  /// Any passes in any order that is allowed. Some start by erasing, which chance would rarely
  /// reach.
  void fillAtRandom(Pipeline &pipeline) {
    constexpr StringRef openings[] = {
        "", "", "flatten",
        "homogenize,lower-rec-data{encoding=sop,unbox},lower-data{encoding=sop,unbox},erase",
        "homogenize,lower-rec-data{encoding=sop},lower-data{encoding=sop},erase,thunk-rec,lower-"
        "lazy,beta,flatten,inline,beta"};
    pipeline.append(random.pick(openings)).take();
    Features features = featuresOf(source);
    for (size_t left = 2 + random.below(12); left > 0; --left) {
      const auto &passes = tester.registry.passes();
      const PassInfo &pass =
          std::next(passes.begin(), ptrdiff_t(random.below(passes.size())))->second;
      Pipeline longer = pipeline;
      longer.append(withRandomOptions(pass, random)).take();
      if (pass.keepsBehaviour && pass.name != "legalize" && longer.check(features))
        pipeline = std::move(longer);
    }
  }

  Module compile(const Pipeline &pipeline, PassManager &manager) {
    ++tester.tally.compilations;
    Module module = source;
    module.body = clone(context, source.body);
    check(module).take();
    manager.run(pipeline, module).take();
    return module;
  }

  void testPipeline(const Pipeline &pipeline, StringRef flags) {
    command = flags.split(" -emit").first.str() + " -passes='" + pipeline.str() + "'";
    PassManager audited;
    audited.add(std::make_unique<ChangeAuditor>());
    Module module = compile(pipeline, audited);
    compareRuns([&](ArrayRef<Term *> args, uint64_t steps) {
      return evaluate(module, args, {.maxSteps = steps});
    });

    // Another context has other addresses and ids, and none of that may show.
    Context other;
    other.newVar(other.name("offset"), nullptr);
    Module again = generate(other);
    PassManager().run(pipeline, again).take();
    Syntax syntax = module.isErased ? Syntax::Fir : Syntax::Pir;
    if (print(module, syntax).take() != print(again, syntax).take())
      fail(Blame::Pass, "two runs gave different output");

    PassManager roundTrips;
    roundTrips.add(verifyRoundTrip());
    for (Module *program : {&source, &module})
      roundTrips.run(Pipeline(tester.registry, {}), *program).take();
  }

  void testLevel(const Pipeline &pipeline, StringRef flags) {
    command = flags;
    PassManager manager;
    manager.verifiesEach = false;
    Module module = compile(pipeline, manager);
    verify(module).take();
    if (featuresOf(module) & Feature::AnyBinding)
      fail(Blame::Pass, "a 'let' is left");
    if (!module.isErased)
      return compareRuns([&](ArrayRef<Term *> args, uint64_t steps) {
        return evaluate(module, args, {.maxSteps = steps});
      });
    Module script =
        plutus::readFlat(context, plutus::Script::encode(module).take().flat(), "<script>").take();
    compareRuns([&](ArrayRef<Term *> args, uint64_t steps) {
      machine.maxSteps = steps;
      Outcome outcome = plutus::execute(script, args, machine);
      // The machine writes a function out, and the reference does not.
      if (StringRef(outcome.text).starts_with("(delay"))
        outcome.text = "<function>";
      return outcome;
    });
  }

  void compareRuns(function_ref<Outcome(ArrayRef<Term *>, uint64_t)> run) const {
    for (auto [args, before] : llvm::zip(runs, expected)) {
      bool wasCutShort = before.status == Outcome::Exhausted;
      Outcome after = run(args, wasCutShort ? sourceSteps : compiledSteps);
      // A run that only met Cardano's cap on a constant's size says nothing about the passes.
      if (wasCutShort && before.steps < sourceSteps)
        continue;
      bool hasLostValue = before.status == Outcome::Returned && after.status != Outcome::Returned;
      if (compare(before, after) != Agreement::Different && !hasLostValue &&
          after.status != Outcome::Stuck)
        continue;
      std::string text = "the behaviour changed\n  arguments:";
      for (Term *arg : args)
        text += " '" + toString(asConstant(arg)) + "'";
      fail(Blame::Pass,
           text + "\n  before: " + summarize(before) + "\n  after:  " + summarize(after));
    }
  }

  StressTester &tester;
  uint64_t seed;
  Random random;
  Context context;
  Module source;
  std::array<std::vector<Term *>, runsOfEachProgram> runs;
  std::vector<Outcome> expected;
  plutus::MachineOptions machine;
};

StressTester::StressTester(const PassRegistry &registry, StressOptions given)
    : registry(registry), options(std::move(given)) {
  Pipeline(registry, {}).append(options.onlyPipeline).take();
  if (!options.testsLevels || !options.onlyPipeline.empty())
    return;
  for (StringRef level : {"O0", "O1", "O2", "Os"})
    for (auto [flags, target] : targets) {
      Pipeline &pipeline =
          levels.emplace_back(("-" + level + " " + flags).str(), Pipeline(registry, target)).second;
      pipeline.append(level).take();
      if (target.isUntyped && !pipeline.erasesTypes())
        pipeline.append("erase").take();
    }
}

std::optional<std::string> StressTester::test(uint64_t seed) {
  std::optional<Trial> trial;
  Result<> result = attempt([&] { trial.emplace(*this, seed).run(); });
  if (result)
    return std::nullopt;
  return result.error().str() + "  to see it: fir-stress -print -seed=" + std::to_string(seed) +
         " | fir-opt -verify-semantics " + (trial ? trial->command : "");
}

} // namespace fir
