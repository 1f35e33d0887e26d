// Each seed gives one program, a few small ones and a few untyped scripts, which go through levels and
// random pipelines.
//
// A plugin's pass is a "focus": it also runs by itself, on many more small programs. A rewrite
// fires on few of those, and a wrong one shows on even fewer. So a program that the pass did change
// is run with more arguments, and its variants are tested too.

#include "Testing/Stress.h"

#include "Testing/Generator.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Sema/Check.h"

#include "absl/time/clock.h"
#include "llvm/ADT/Sequence.h"

namespace fir {
namespace {

constexpr unsigned smallProgramsForAll = 10;
constexpr unsigned smallProgramsInFocus = 1000;
constexpr unsigned scriptsForAll = 4;
constexpr unsigned scriptsInFocus = 50;
constexpr unsigned variedPrograms = 1;
constexpr unsigned variantsOfEach = 96;

constexpr size_t levelsOfProgram = 3;
constexpr size_t levelsOfScript = 2;
constexpr size_t runsOfProgram = 4;
constexpr size_t runsOfSmallProgram = 8;
constexpr size_t runsInFocus = 16;

} // namespace

Module loadProgram(Context &context, uint64_t seed) {
  plutus::installCryptography(context);
  Module module = generateProgram(context, seed);
  check(module).take();
  return module;
}

/// Tests one generated program or script, with each compilation that is chosen for it.
class StressTester::Trial {
public:
  Trial(StressTester &tester, uint64_t seed)
      : tester(tester), state(tester.state[0]), seed(startSeed(seed)), small(SmallSeed::of(seed)),
        isScript(ScriptSeed::isOne(seed)),
        tally(isScript ? state.tally.scripts : state.tally.programs), judge(makeJudge()),
        subject{judge->program(), judge->ledger()} {
    ++(small ? state.tally.smallPrograms : tally.count);
    if (!small)
      countOutcomes();
  }

  std::optional<Difference> testWithAllPasses() {
    if (small ? small->index >= smallProgramsForAll || small->variant > 0
              : isScript && ScriptSeed::indexOf(seed) >= scriptsForAll)
      return std::nullopt;
    Random random(seed + 1);
    Compilation shuffled = tester.planner.randomPipeline(subject, random);
    std::optional<Difference> difference =
        test(shuffled, {.auditsEachPass = true,
                        .repeats = random.oneIn(small || isScript ? 8 : 2),
                        .numRuns = numRuns()});
    size_t numLevels = !tester.options.testsLevels ? 0
                       : small                     ? 1
                       : isScript                  ? levelsOfScript
                                                   : levelsOfProgram;
    for (const Compilation *level : tester.planner.levels(subject, random, numLevels))
      if (!difference)
        difference =
            test(*level, {.repeats = !level->isLevel() && random.oneIn(4), .numRuns = numRuns()});
    return difference;
  }

  /// The choices ignore the variant, so a variant gets the same compilations as its small program.
  std::optional<Difference> testFocus(const Focus &focus) {
    hasFocusChanged = false;
    if (hasRetired(focus.suspects))
      return std::nullopt;
    Random random(seed - (small ? small->variant : 0) + 2);
    std::string passes = tester.options.onlyPipeline.empty()
                             ? Planner::withRandomOptions(*focus.suspects[0], random)
                             : tester.options.onlyPipeline;
    for (bool isAlone : {true, false}) {
      // Scripts are always tested after a prefix too, since few passes change an unlifted one.
      if (!isAlone && (!(focus.runsAfterPrefixes || isScript) || (small && random.oneIn(2))))
        break;
      const Compilation *compilation = tester.planner.focused(subject, passes, isAlone, random);
      bool repeats = random.oneIn(8);
      if (!compilation)
        break;
      std::optional<Difference> difference =
          test(*compilation, {.repeats = repeats,
                              .suspects = focus.suspects,
                              .numRuns = small || isScript ? runsInFocus : runsOfProgram});
      if (difference)
        return difference;
      hasFocusChanged |= judge->hasSuspectChanged;
    }
    return std::nullopt;
  }

  /// Whether the last focus changed the program.
  bool hasFocusChanged = false;

private:
  uint64_t startSeed(uint64_t next) {
    state.target.reset();
    state.progress.beat(10);
    return state.seed = next;
  }

  std::unique_ptr<Judge> makeJudge() const {
    if (isScript)
      return makeScriptJudge(
          [&](Context &context) { return generateScript(context, tester.registry, seed); }, seed,
          state.progress);
    return makeProgramJudge([seed = seed](Context &context) { return loadProgram(context, seed); },
                            seed, state.progress);
  }

  size_t numRuns() const { return small || isScript ? runsOfSmallProgram : runsOfProgram; }

  bool hasRetired(const PassList &passes) const {
    return llvm::any_of(passes,
                        [&](const PassInfo *pass) { return tester.retired.contains(pass); });
  }

  void countOutcomes() {
    tally.nodes += sizeOf(judge->program().body);
    for (const Outcome &outcome : judge->outcomes(numRuns())) {
      ++(outcome.status == Outcome::Returned ? tally.returned
         : outcome.status == Outcome::Failed ? tally.failed
                                             : tally.exhausted);
      tally.logged += !outcome.logs.empty();
    }
  }

  std::optional<Difference> test(const Compilation &compilation, const TestOptions &options) {
    judge->hasSuspectChanged = false;
    if (hasRetired(compilation.members))
      return std::nullopt;
    state.target = compilation.pipeline.target();
    state.passes.set(compilation.passes);
    ++tally.compilations;
    for (const PassInfo *pass : compilation.members)
      if (tried.insert(pass).second)
        ++tester.passTallies[tester.indices.at(pass)].tried;
    size_t counted = judge->passesThatChanged.size();
    std::optional<Difference> difference = judge->test(compilation, options);
    for (const PassInfo *pass : ArrayRef(judge->passesThatChanged).drop_front(counted))
      ++tester.passTallies[tester.indices.at(pass)].changed;
    return difference;
  }

  StressTester &tester;
  State &state;
  uint64_t seed;
  std::optional<SmallSeed> small;
  bool isScript;
  SourceTally &tally;
  std::unique_ptr<Judge> judge;
  Subject subject;
  llvm::SmallPtrSet<const PassInfo *, 32> tried;
};

StressTester::StressTester(const PassRegistry &registry, StressOptions given)
    : registry(registry), options(std::move(given)), planner(registry),
      passTallies(makeShared<PassTally>(registry.passes().size())) {
  for (const auto &[name, pass] : registry.passes())
    indices.try_emplace(&pass, indices.size());
  if (options.onlyPipeline.empty()) {
    for (const PassInfo *pass : options.newPasses)
      if (pass->keepsBehaviour)
        foci.push_back({{pass}, true});
  } else {
    PassList members = Compilation(registry, {}, options.onlyPipeline).members;
    PassList added = members;
    llvm::erase_if(
        added, [&](const PassInfo *pass) { return !llvm::is_contained(options.newPasses, pass); });
    foci.push_back({added.empty() ? members : added, !added.empty()});
  }
  for (const Focus &focus : foci)
    llvm::append_range(allSuspects, focus.suspects);
}

std::optional<Finding> StressTester::next() {
  State &shared = state[0];
  std::optional<Difference> difference =
      shared.progress.isolate([&] { return testRemaining(); }, {options.timeoutSeconds});
  if (!difference)
    return std::nullopt;
  Finding finding{shared.seed, std::nullopt, *difference};
  if (shared.target)
    finding.compilation.emplace(registry, *shared.target, shared.passes.get(),
                                ScriptSeed::isOne(shared.seed));
  return finding;
}

std::optional<Difference> StressTester::testRemaining() {
  State &shared = state[0];
  for (; options.deadline ? absl::Now() < *options.deadline : shared.seedsDone < options.count;
       ++shared.seedsDone, shared.programsDone = 0) {
    SmallVector<uint64_t> seeds = seedsFrom(options.firstSeed + shared.seedsDone);
    timesVaried.assign(foci.size(), {});
    // Count a program before testing it, so that after a crash the run goes on with the next.
    while (shared.programsDone < seeds.size())
      if (std::optional<Difference> difference = testProgram(seeds[shared.programsDone++]))
        return difference;
  }
  return std::nullopt;
}

/// The seeds of the programs and the scripts that `seed` stands for.
SmallVector<uint64_t> StressTester::seedsFrom(uint64_t seed) const {
  if (seed >= SmallSeed::first)
    return {seed};
  SmallVector<uint64_t> seeds;
  if (options.testsPrograms) {
    seeds.push_back(seed);
    for (unsigned index : llvm::seq(foci.empty() ? smallProgramsForAll : smallProgramsInFocus))
      seeds.push_back(SmallSeed{seed, index}.number());
  }
  // Where scripts are tested alone, the count of seeds is the count of scripts.
  unsigned numScripts = !foci.empty() ? scriptsInFocus : options.testsPrograms ? scriptsForAll : 1;
  for (unsigned index : llvm::seq(options.testsScripts ? numScripts : 0))
    seeds.push_back(ScriptSeed{seed, index}.number());
  return seeds;
}

std::optional<Difference> StressTester::testProgram(uint64_t seed) {
  SmallVector<size_t> hits;
  {
    Trial trial(*this, seed);
    for (auto [index, focus] : llvm::enumerate(foci)) {
      if (std::optional<Difference> difference = trial.testFocus(focus))
        return difference;
      if (trial.hasFocusChanged)
        hits.push_back(index);
    }
    if (options.onlyPipeline.empty())
      if (std::optional<Difference> difference = trial.testWithAllPasses())
        return difference;
  }
  for (size_t focus : hits)
    if (std::optional<Difference> difference = testVariants(seed, focus))
      return difference;
  return std::nullopt;
}

std::optional<Difference> StressTester::testVariants(uint64_t seed, size_t focus) {
  std::optional<SmallSeed> small = SmallSeed::of(seed);
  if (!small || small->variant > 0 ||
      timesVaried[focus][small->index >= SmallSeed::firstExpression]++ >= variedPrograms)
    return std::nullopt;
  for (unsigned variant = 1; variant <= variantsOfEach; ++variant)
    if (std::optional<Difference> difference = Trial(*this, seed + variant).testFocus(foci[focus]))
      return difference;
  return std::nullopt;
}

} // namespace fir
