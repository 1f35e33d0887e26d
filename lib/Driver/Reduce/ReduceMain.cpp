// fir-reduce: shrinks a program while a script still finds it interesting.

#include "Driver/Formats.h"
#include "Support/Files.h"
#include "Testing/Reducer.h"
#include "fir/Driver/Driver.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Program.h"

namespace fir {
namespace {

constexpr StringRef tool = "fir-reduce";

/// Runs the user's script on a file.
struct TestScript {
  bool accepts(StringRef file) const {
    SmallVector<StringRef> words{path};
    words.append(arguments.begin(), arguments.end());
    words.push_back(file);
    std::optional<StringRef> silence[] = {"", "", ""};
    std::string why;
    bool couldNotStart = false;
    int status = llvm::sys::ExecuteAndWait(path, words, std::nullopt, silence, seconds, 0, &why,
                                           &couldNotStart);
    if (couldNotStart)
      fail(Blame::Usage, "cannot run the test " + quoted(path) + ": " + why);
    return status == 0;
  }

  std::string path;
  std::vector<std::string> arguments;
  uint64_t seconds = 60;
};

int run(ArrayRef<const char *> words) {
  CommandLine flags(tool, "shrink a program while a test still finds it interesting",
                    "-test=SCRIPT [options] FILE");
  TestScript test;
  std::string output = "-";
  std::optional<Format> inputFormat;
  flags.text("test", "SCRIPT",
             "Gets a file as its last argument, and exits with 0 if that is interesting",
             test.path);
  flags.list("test-arg", "WORD", "An argument to pass before the file; may be repeated",
             test.arguments);
  flags.number("timeout", "Seconds after which a test counts as not interesting. Default: 60",
               test.seconds);
  flags.text("o", "FILE", "Write the reduced program here", output);
  addInputFormatFlag(flags, inputFormat);
  std::vector<std::string> files = flags.parse(words);
  if (flags.printHelpIfAsked())
    return 0;
  if (test.path.empty() || files.size() != 1)
    fail(Blame::Usage, "expected -test=SCRIPT and one file; see -help");
  if (auto found = llvm::sys::findProgramByName(test.path);
      found && !llvm::sys::fs::exists(test.path))
    test.path = *found;

  Context context;
  Input input = Input::read(files[0], inputFormat);
  if (isUntyped(input.format))
    fail(Blame::Usage, "only typed programs can be reduced");
  Module module = input.load(context);
  Format format = input.format == Format::Fir ? Format::Fir : Format::Pir;
  llvm::SmallString<128> candidate;
  if (std::error_code error = llvm::sys::fs::createTemporaryFile(tool, nameOf(format), candidate))
    fail(Blame::Input, "cannot make a temporary file: " + error.message());
  auto removeCandidate = llvm::make_scope_exit([&] { std::remove(candidate.c_str()); });
  auto isInteresting = [&](const Module &program) {
    writeFile(candidate, render(program, format, 0));
    return test.accepts(candidate);
  };

  if (!isInteresting(module))
    fail(Blame::Input, "the test does not find the input interesting: it must exit with 0 for " +
                           quoted(files[0]));
  size_t before = sizeOf(module.body);
  reduce(module, isInteresting);
  writeFile(output, render(module, format, 0));
  llvm::errs() << tool << ": " << before << " -> " << sizeOf(module.body) << " nodes\n";
  return 0;
}

} // namespace

int reduceMain(int argc, const char *const *argv) {
  return runTool(tool, [&] { return run(ArrayRef(argv, argc).drop_front()); });
}

} // namespace fir
