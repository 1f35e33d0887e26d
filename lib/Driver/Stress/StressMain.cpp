// fir-stress: tests the registered passes on generated programs.

#include "Driver/CommandLine.h"
#include "Driver/Stress/StressCases.h"
#include "Support/Files.h"
#include "Testing/Generator.h"
#include "Testing/Scripts.h"
#include "fir/Driver/Driver.h"
#include "fir/Syntax/Syntax.h"

#include "absl/time/clock.h"
#include "llvm/Support/FormatVariadic.h"

namespace fir {
namespace {

constexpr StringRef tool = "fir-stress";
/// With fewer changed programs than this, finding no difference says little about a pass.
constexpr uint64_t enoughChanges = 30;
/// In seconds. Sanitizers slow every pass down.
constexpr double defaultTimeout = LLVM_ADDRESS_SANITIZER_BUILD ? 10 : 1;

/// The passes of `registry` that FIR itself does not have.
PassList addedPasses(const PassRegistry &registry) {
  PassRegistry own;
  registerAllPasses(own);
  PassList added;
  for (const auto &[name, pass] : registry.passes())
    if (!own.passes().contains(name))
      added.push_back(&pass);
  return added;
}

std::string summarize(const SourceTally &tally, StringRef subject, const std::string &others = "") {
  auto share = [&](uint64_t count) {
    return double(count) / double(std::max<uint64_t>(tally.runs(), 1));
  };
  return llvm::formatv(
      "{0} {1} of {2} nodes on average{3}, {4} compilations\n"
      "{5} runs of the source: {6:P1} reached a value, {7:P1} failed, {8:P1} ran out of steps; "
      "{9:P1} logged\n",
      tally.count, subject, tally.nodes / std::max<uint64_t>(tally.count, 1), others,
      tally.compilations, tally.runs(), share(tally.returned), share(tally.failed),
      share(tally.exhausted), share(tally.logged));
}

std::string summarize(const StressTally &tally, const StressOptions &options) {
  std::string text;
  if (options.testsPrograms)
    text += summarize(tally.programs, "programs",
                      " and " + std::to_string(tally.smallPrograms) + " small ones");
  return options.testsScripts ? text + summarize(tally.scripts, "scripts") : text;
}

using Faults = DenseMap<const PassInfo *, uint64_t>;

void reportPasses(const PassRegistry &registry, const StressTester &tester, const Faults &faults) {
  std::string table;
  std::string warnings;
  for (const auto &[name, pass] : registry.passes()) {
    bool isSuspect = llvm::is_contained(tester.suspects(), &pass);
    auto [tried, changed] = tester.tallyOf(&pass);
    // A pass that needs types is never tried on a script.
    if (!isSuspect && (!tester.suspects().empty() || tried == 0))
      continue;
    table += llvm::formatv("  {0,-24} changed {1} of {2} programs\n", name, changed, tried);
    if (changed < enoughChanges && (isSuspect || !pass.isRequired) && !faults.contains(&pass))
      warnings +=
          llvm::formatv("warning: pass {0} changed {1} of {2} programs, which is too few to mean "
                        "anything\n",
                        fir::quoted(name), changed, tried);
  }
  writeFile("-", table);
  llvm::errs() << warnings;
}

/// Returns the number of differences. Once a pass has `maxDifferences`, testing stops: just for
/// that pass if other new passes are still being tested, and otherwise altogether.
uint64_t testAll(const PassRegistry &registry, const StressOptions &options,
                 const CaseOptions &cases, uint64_t maxDifferences) {
  StressTester tester(registry, options);
  Faults faults;
  uint64_t total = 0;
  size_t suspectsLeft = options.onlyPipeline.empty() ? tester.suspects().size() : 1;
  while (std::optional<Finding> finding = tester.next()) {
    ++total;
    const PassInfo *pass = reportFinding(registry, cases, *finding);
    if (++faults[pass] < maxDifferences)
      continue;
    if (!llvm::is_contained(tester.suspects(), pass) || --suspectsLeft == 0)
      break;
    tester.retire(pass);
  }
  writeFile("-", summarize(tester.tally(), options));
  reportPasses(registry, tester, faults);
  writeFile("-", std::to_string(total) + " differences\n");
  return total;
}

int replay(const PassRegistry &registry, const CaseOptions &cases, StringRef path) {
  std::optional<Difference> difference = replayCase(registry, cases, path);
  if (difference) {
    llvm::errs() << path << ": error: " << difference->message << '\n';
    if (difference->pass)
      llvm::errs() << "  at fault: pass " << fir::quoted(difference->pass->name) << '\n';
  }
  writeFile("-", difference ? "1 differences\n" : "0 differences\n");
  return difference ? 3 : 0;
}

std::string textOfSeed(const PassRegistry &registry, const StressOptions &options) {
  Context context;
  uint64_t seed = options.firstSeed;
  if (!options.testsPrograms && seed < SmallSeed::first)
    seed = ScriptSeed{seed, 0}.number();
  return ScriptSeed::isOne(seed)
             ? print(generateScript(context, registry, seed).module, Syntax::Uplc).take()
             : print(generateProgram(context, seed)).take();
}

int run(ArrayRef<const char *> words, PassRegistry &registry) {
  CommandLine flags(tool, "test passes on generated programs", "[options]");
  StressOptions options;
  CaseOptions cases;
  uint64_t seconds = 0;
  uint64_t timeout = 0;
  uint64_t maxDifferences = 5;
  bool printsProgram = false;
  std::string replayed;
  flags.number("seed", "The first program's seed. Default: 1", options.firstSeed);
  flags.number("count", "How many seeds to test. Default: 1000", options.count);
  flags.number("seconds", "Test for this long instead", seconds);
  flags.text("passes", "PIPELINE", "Test only this pipeline", options.onlyPipeline);
  flags.flag("levels", "Also test the -O levels and the targets. Default: true",
             options.testsLevels);
  flags.flag("scripts", "Test only untyped scripts, or with =false, only typed programs",
             [&](bool isOn) {
               options.testsScripts = isOn;
               options.testsPrograms = !isOn;
             });
  flags.flag("print", "Print the program of -seed, and stop", printsProgram);
  flags.list("load-pass-plugin", "LIB", "Test a plugin's passes too", cases.plugins);
  flags.number("max-differences", "Stop testing a pass after this many. Default: 5",
               maxDifferences);
  flags.number("timeout", "Seconds that a pass may work on one program. Default: 1", timeout);
  flags.flag("reduce", "Reduce a program that shows a difference. Default: true", cases.reduces);
  flags.text("save-dir", "DIR", "Save such programs here. Default: fir-stress-cases",
             cases.directory);
  flags.text("replay", "FILE", "Test a saved program again, and stop", replayed);
  if (!flags.parse(words.drop_front()).empty())
    fail(Blame::Usage, "fir-stress takes no file; see -help");
  if (flags.printHelpIfAsked())
    return 0;
  registry.status().take();
  cases.privatePasses = addedPasses(registry);
  for (const std::string &plugin : cases.plugins)
    registry.loadPlugin(plugin).take();
  if (printsProgram) {
    writeFile("-", textOfSeed(registry, options));
    return 0;
  }

  options.newPasses = addedPasses(registry);
  if (seconds > 0)
    options.deadline = absl::Now() + absl::Seconds(seconds);
  cases.tool = words.front();
  cases.timeoutSeconds = options.timeoutSeconds = timeout > 0 ? double(timeout) : defaultTimeout;
  if (!options.onlyPipeline.empty())
    cases.runFlags.push_back("-passes=" + options.onlyPipeline);
  if (!replayed.empty())
    return replay(registry, cases, replayed);
  return testAll(registry, options, cases, maxDifferences) > 0 ? 3 : 0;
}

} // namespace

int stressMain(int argc, const char *const *argv, PassRegistry &registry) {
  return runTool(tool, [&] { return run(ArrayRef(argv, argc), registry); });
}

} // namespace fir
