// A case is always tested from its text, so the saved file is exactly what was seen to fail.

#include "Driver/Stress/StressCases.h"

#include "Driver/CommandLine.h"
#include "Support/Files.h"

#include "absl/time/clock.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/DJB.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

namespace fir {
namespace {

/// Running out of this time only leaves the saved program larger.
constexpr absl::Duration timeToReduce = absl::Seconds(5);

struct OutOfTime {};

/// The one pass of the pipeline that is not FIR's own; null if there are more, or none.
const PassInfo *onlyAddedPass(const Compilation &compilation) {
  PassList added = compilation.members;
  llvm::erase_if(added, [](const PassInfo *pass) { return pass->isTrusted; });
  return added.size() == 1 ? added[0] : nullptr;
}

/// The message without the details of the program.
StringRef gist(const Difference &difference) {
  return StringRef(difference.message).take_until([](char c) { return c == ':' || c == '\n'; });
}

} // namespace

std::optional<Difference> CaseReporter::replay(StringRef path) {
  return judge(readFile(path)->getBuffer(), path, {options.timeoutSeconds});
}

void CaseReporter::reduceCase(StressCase &found) {
  Difference wanted = *found.difference;
  auto judgeAlike = [&](StringRef text, double seconds) -> std::optional<Difference> {
    Result<std::optional<Difference>> seen =
        attempt([&] { return judge(text, "<candidate>", {seconds, /*isQuiet=*/true}); });
    bool isAlike = seen && *seen && (*seen)->kind == wanted.kind && (*seen)->pass == wanted.pass &&
                   (*seen)->showsInOpt == wanted.showsInOpt &&
                   (wanted.kind != Difference::Invalid || gist(**seen) == gist(wanted));
    return isAlike ? *seen : std::nullopt;
  };
  std::string smallest = found.text;
  absl::Time deadline = absl::Now() + timeToReduce;
  auto accepts = [&](std::string text) {
    if (absl::Now() > deadline)
      throw OutOfTime();
    // Candidates for a hang get a short timeout. The final one is confirmed with the full timeout.
    if (!judgeAlike(text, options.timeoutSeconds / (wanted.kind == Difference::Hang ? 20 : 1)))
      return false;
    smallest = std::move(text);
    return true;
  };
  try {
    found.shrink(accepts);
  } catch (OutOfTime) {
    // Keep the smallest case so far.
  }
  if (std::optional<Difference> confirmed = judgeAlike(smallest, options.timeoutSeconds)) {
    found.text = std::move(smallest);
    found.difference = std::move(confirmed);
  }
}

/// The name holds a hash of the text, so no other case is overwritten.
Result<std::string> CaseReporter::save(const Finding &finding, const StressCase &found) const {
  const PassInfo *pass = found.difference ? found.difference->pass : nullptr;
  std::string name = llvm::formatv("{0}-{1}-{2:x-8}.{3}", pass ? pass->name : "seed", finding.seed,
                                   llvm::djbHash(found.text), found.extension);
  return attempt([&] {
    if (std::error_code error = llvm::sys::fs::create_directories(options.directory))
      fail(Blame::Input, "cannot make the folder '" + options.directory + "': " + error.message());
    llvm::SmallString<128> path(options.directory);
    llvm::sys::path::append(path, name);
    writeFile(path, found.text);
    return path.str().str();
  });
}

std::string CaseReporter::command(StringRef tool, ArrayRef<std::string> words) const {
  std::string text = shellWord(tool);
  for (const std::string &plugin : options.plugins)
    text += " " + shellWord("-load-pass-plugin=" + plugin);
  for (const std::string &word : words)
    text += " " + shellWord(word);
  return text;
}

/// The `fir-opt` beside this tool, if there is one and it has the passes.
std::optional<std::string> CaseReporter::optTool(const Compilation &compilation) const {
  auto isPrivate = [&](const PassInfo *pass) {
    return llvm::is_contained(options.privatePasses, pass);
  };
  llvm::SmallString<128> path = llvm::sys::path::parent_path(options.tool);
  bool isOnPath = path.empty();
  llvm::sys::path::append(path, "fir-opt");
  if (llvm::any_of(compilation.members, isPrivate) ||
      !(isOnPath ? bool(llvm::sys::findProgramByName(path)) : llvm::sys::fs::can_execute(path)))
    return std::nullopt;
  return path.str().str();
}

const PassInfo *CaseReporter::report(const Finding &finding) {
  raw_ostream &out = llvm::errs();
  std::string seed = std::to_string(finding.seed);
  out << "seed " << seed << ": error: " << finding.difference.message << '\n';
  std::vector<std::string> again = options.runFlags;
  again.insert(again.end(), {"-seed=" + seed, "-count=1"});
  if (!finding.compilation) {
    out << "  to see it: " << command(options.tool, again) << '\n';
    return nullptr;
  }
  std::vector<std::string> flags = finding.compilation->flags();
  out << "  compiled with: " << llvm::join(llvm::map_range(flags, shellWord), " ") << '\n';

  Context context;
  StressCase found = makeCase(context, registry, finding);
  Result<std::optional<Difference>> seen = attempt(
      [&] { return judge(found.text, "<case>", {options.timeoutSeconds, /*isQuiet=*/true}); });
  found.difference = seen ? *seen : std::nullopt;
  const PassInfo *pass = found.difference ? found.difference->pass : finding.difference.pass;
  // Printing renames variables, so a pass that wrongly depends on names may pass on the saved text.
  if (!pass && !found.difference)
    pass = onlyAddedPass(*finding.compilation);
  if (pass)
    out << "  at fault: pass " << fir::quoted(pass->name) << '\n';
  if (found.difference && options.reduces)
    reduceCase(found);

  Result<std::string> path = save(finding, found);
  if (path)
    out << "  saved in: " << *path << '\n';
  else
    out << "  not saved: " << path.error().message << '\n' << found.text;
  if (path && found.difference) {
    std::optional<std::string> opt = optTool(*finding.compilation);
    out << "  to see it: "
        << (opt && found.difference->showsInOpt
                ? command(*opt, {"-run-reproducer=" + *path, "-o", "/dev/null"})
                : command(options.tool, {"-replay=" + *path}))
        << '\n';
  }
  out << "  to test the seed again: " << command(options.tool, again) << '\n';
  return pass;
}

} // namespace fir
