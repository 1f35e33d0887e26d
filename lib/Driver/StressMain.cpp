// fir-stress: tests the registered passes on generated programs.

#include "Driver/CommandLine.h"
#include "IR/Files.h"
#include "Testing/Generator.h"
#include "Testing/Stress.h"
#include "fir/Driver/Driver.h"
#include "fir/Syntax/Syntax.h"

#include "absl/time/clock.h"
#include "llvm/Support/Format.h"

namespace fir {
namespace {

constexpr StringRef tool = "fir-stress";

std::string summarize(const StressTally &tally) {
  std::string text;
  llvm::raw_string_ostream out(text);
  auto share = [&](uint64_t count) {
    return llvm::format("%.1f%%",
                        100.0 * double(count) / double(std::max<uint64_t>(tally.runs(), 1)));
  };
  out << tally.programs << " programs of " << tally.nodes / std::max<uint64_t>(tally.programs, 1)
      << " nodes on average, " << tally.compilations << " compilations\n"
      << tally.runs() << " runs of the source: " << share(tally.returned) << " reached a value, "
      << share(tally.failed) << " failed, " << share(tally.exhausted) << " ran out of steps; "
      << share(tally.logged) << " logged\n";
  return text;
}

int run(ArrayRef<const char *> words, PassRegistry &registry) {
  CommandLine flags(tool, "[options]");
  uint64_t firstSeed = 1;
  uint64_t count = 1000;
  uint64_t seconds = 0;
  bool printsProgram = false;
  StressOptions options;
  std::vector<std::string> plugins;
  flags.number("seed", "The first program's seed. Default: 1", firstSeed);
  flags.number("count", "How many programs to test. Default: 1000", count);
  flags.number("seconds", "Test for this long instead", seconds);
  flags.text("passes", "PIPELINE", "Test only this pipeline", options.onlyPipeline);
  flags.flag("levels", "Also test each -O level for each target. Default: true",
             options.testsLevels);
  flags.flag("print", "Print the program of -seed, and stop", printsProgram);
  flags.list("load-pass-plugin", "LIB", "Test a plugin's passes too", plugins);
  if (!flags.parse(words).empty())
    fail(Blame::Usage, "fir-stress takes no file; see -help");
  if (flags.answer())
    return 0;
  registry.status().take();
  for (const std::string &plugin : plugins)
    registry.loadPlugin(plugin).take();
  if (printsProgram) {
    Context context;
    writeFile("-", print(generateProgram(context, firstSeed)).take());
    return 0;
  }

  StressTester tester(registry, options);
  absl::Time deadline = absl::Now() + absl::Seconds(seconds);
  unsigned differences = 0;
  constexpr unsigned maxDifferences = 5;
  for (uint64_t done = 0;
       (seconds > 0 ? absl::Now() < deadline : done < count) && differences < maxDifferences;
       ++done)
    if (std::optional<std::string> difference = tester.test(firstSeed + done)) {
      llvm::errs() << "seed " << firstSeed + done << ": " << *difference << '\n';
      ++differences;
    }
  writeFile("-", summarize(tester.tally) + std::to_string(differences) + " differences\n");
  return differences > 0 ? 3 : 0;
}

} // namespace

int stressMain(int argc, const char *const *argv, PassRegistry &registry) {
  return runTool(tool, [&] { return run(ArrayRef(argv, argc).drop_front(), registry); });
}

} // namespace fir
