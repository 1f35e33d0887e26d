// A typed program is saved as a reproducer, which `fir-opt` can run too, and a script as a
// `ScriptCase`. A case is always tested from its text, so the saved file is exactly what was seen
// to fail.

#include "Driver/Stress/StressCases.h"

#include "Driver/Arguments.h"
#include "Driver/Opt/OptOptions.h"
#include "Driver/Opt/Reproducer.h"
#include "Support/Files.h"
#include "Testing/Callers.h"
#include "Testing/Judge.h"
#include "Testing/Reducer.h"
#include "Testing/ScriptCase.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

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

struct StressCase {
  std::string text;
  StringRef extension;
  /// Passes the texts of smaller cases to `accepts`, and continues from each one that it accepts.
  std::function<void(function_ref<bool(std::string)> accepts)> shrink;
  /// The difference that the text shows, once it has been tested.
  std::optional<Difference> difference{};
};

/// Whether the candidate takes the same arguments, and its result can still be compared.
bool canStandIn(Types &types, Type original, Type candidate) {
  original = types.normal(original);
  candidate = types.normal(candidate);
  for (; original->tag == TypeTag::Arrow && candidate->tag == TypeTag::Arrow &&
         original->parts[0] == candidate->parts[0];
       candidate = candidate->parts[1])
    original = original->parts[1];
  return original->tag != TypeTag::Arrow && (candidate == original || isConstantType(candidate));
}

StressCase caseOfProgram(Context &context, const Finding &finding) {
  Module program = loadProgram(context, finding.seed);
  std::optional<size_t> run = finding.difference.run;
  std::vector<std::string> flags = finding.compilation->flags();
  flags.emplace_back("-verify-roundtrip=true");
  if (run) {
    flags.emplace_back("-verify-semantics=true");
    std::vector<Arguments> runs = makeUpArguments(program, finding.seed, *run + 1);
    for (Term *arg : runs.back())
      flags.push_back("-verify-argument=" + toString(asConstant(arg)));
  }
  auto shrink = [=](function_ref<bool(std::string)> accepts) {
    Module smaller = program;
    reduce(smaller, [&](const Module &candidate) {
      return (!run || canStandIn(candidate.context->types, program.type, candidate.type)) &&
             accepts(makeReproducer(candidate, flags));
    });
  };
  return {makeReproducer(program, flags), "fir", shrink};
}

StressCase caseOfScript(Context &context, const PassRegistry &registry, const Finding &finding) {
  TestScript script = generateScript(context, registry, finding.seed);
  std::optional<size_t> run = finding.difference.run;
  Term *firstCaller = run ? makeCallers(script, finding.seed, *run + 1).back() : nullptr;
  ScriptCase settings{finding.compilation->passes, script.ledger,
                      finding.compilation->pipeline.target()};
  settings.caller = firstCaller ? textOf(context, firstCaller) : "";
  auto shrink = [=](function_ref<bool(std::string)> accepts) {
    reduceScriptCase(settings, script.module, firstCaller, accepts);
  };
  return {settings.write(script.module), "uplc", shrink};
}

Module readProgram(Context &context, StringRef text, StringRef file) {
  plutus::installCryptography(context);
  Module module = parse(context, text, Syntax::Fir, file).take();
  check(module).take();
  return module;
}

std::optional<Difference> judgeProgram(const PassRegistry &registry, StringRef text, StringRef file,
                                       Progress &progress, IsolationOptions isolation) {
  OptOptions stored;
  stored.parseReproducer(text, file);
  Compilation compilation(registry, stored.target(),
                          stored.passes.empty() ? "" : stored.passes.back().value);
  std::unique_ptr<Judge> judge = makeProgramJudge(
      [&](Context &context) { return readProgram(context, text, file); }, 0, progress);
  std::vector<Arguments> runs;
  if (stored.verifiesSemantics)
    runs.push_back(readArguments(judge->program(), stored.semanticsArguments));
  return progress.isolate([&] { return judge->diagnose(compilation, runs); }, isolation);
}

std::optional<Difference> judgeScript(const PassRegistry &registry, StringRef text, StringRef file,
                                      Progress &progress, IsolationOptions isolation) {
  ScriptCase saved = ScriptCase::read(text, file);
  Compilation compilation(registry, saved.target, saved.passes, /*isOfScript=*/true);
  std::unique_ptr<Judge> judge = makeScriptJudge(
      [&](Context &context) {
        plutus::installCryptography(context);
        return TestScript{parse(context, text, Syntax::Uplc, file).take(), saved.ledger};
      },
      0, progress);
  std::vector<Arguments> runs;
  if (!saved.caller.empty())
    runs.push_back(
        {parse(*judge->program().context, saved.caller, Syntax::Uplc, "<caller>").take().body});
  return progress.isolate([&] { return judge->diagnose(compilation, runs); }, isolation);
}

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

/// Tests a case. A malformed file is thrown as a diagnostic, and does not count as a difference.
std::optional<Difference> judge(const PassRegistry &registry, StringRef text, StringRef file,
                                IsolationOptions isolation) {
  std::shared_ptr<Progress[]> progress = makeShared<Progress>();
  return (ScriptCase::isOne(text) ? judgeScript : judgeProgram)(registry, text, file, progress[0],
                                                                isolation);
}

/// The same without output, where a malformed case shows nothing.
std::optional<Difference> judgeQuietly(const PassRegistry &registry, StringRef text,
                                       double seconds) {
  Result<std::optional<Difference>> seen =
      attempt([&] { return judge(registry, text, "<case>", {seconds, /*isQuiet=*/true}); });
  return seen ? *seen : std::nullopt;
}

void reduceCase(const PassRegistry &registry, const CaseOptions &options, StressCase &found) {
  Difference wanted = *found.difference;
  auto judgeAlike = [&](StringRef text, double seconds) -> std::optional<Difference> {
    std::optional<Difference> seen = judgeQuietly(registry, text, seconds);
    bool isAlike = seen && seen->kind == wanted.kind && seen->pass == wanted.pass &&
                   seen->showsInOpt == wanted.showsInOpt &&
                   (wanted.kind != Difference::Invalid || gist(*seen) == gist(wanted));
    return isAlike ? seen : std::nullopt;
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
Result<std::string> save(const CaseOptions &options, const Finding &finding,
                         const StressCase &found) {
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

std::string command(const CaseOptions &options, StringRef tool, ArrayRef<std::string> words) {
  std::string text = shellWord(tool);
  for (const std::string &plugin : options.plugins)
    text += " " + shellWord("-load-pass-plugin=" + plugin);
  for (const std::string &word : words)
    text += " " + shellWord(word);
  return text;
}

/// The `fir-opt` beside this tool, if there is one and it has the passes.
std::optional<std::string> optTool(const CaseOptions &options, const Compilation &compilation) {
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

} // namespace

std::optional<Difference> replayCase(const PassRegistry &registry, const CaseOptions &options,
                                     StringRef path) {
  return judge(registry, readFile(path)->getBuffer(), path, {options.timeoutSeconds});
}

const PassInfo *reportFinding(const PassRegistry &registry, const CaseOptions &options,
                              const Finding &finding) {
  raw_ostream &out = llvm::errs();
  std::string seed = std::to_string(finding.seed);
  out << "seed " << seed << ": error: " << finding.difference.message << '\n';
  std::vector<std::string> again = options.runFlags;
  again.insert(again.end(), {"-seed=" + seed, "-count=1"});
  if (!finding.compilation) {
    out << "  to see it: " << command(options, options.tool, again) << '\n';
    return nullptr;
  }
  std::vector<std::string> flags = finding.compilation->flags();
  out << "  compiled with: " << llvm::join(llvm::map_range(flags, shellWord), " ") << '\n';

  Context context;
  StressCase found = ScriptSeed::isOne(finding.seed) ? caseOfScript(context, registry, finding)
                                                     : caseOfProgram(context, finding);
  found.difference = judgeQuietly(registry, found.text, options.timeoutSeconds);
  const PassInfo *pass = found.difference ? found.difference->pass : finding.difference.pass;
  // Printing renames variables, so a pass that wrongly depends on names may pass on the saved text.
  if (!pass && !found.difference)
    pass = onlyAddedPass(*finding.compilation);
  if (pass)
    out << "  at fault: pass " << fir::quoted(pass->name) << '\n';
  if (found.difference && options.reduces)
    reduceCase(registry, options, found);

  Result<std::string> path = save(options, finding, found);
  if (path)
    out << "  saved in: " << *path << '\n';
  else
    out << "  not saved: " << path.error().message << '\n' << found.text;
  if (path && found.difference) {
    std::optional<std::string> opt = optTool(options, *finding.compilation);
    out << "  to see it: "
        << (opt && found.difference->showsInOpt
                ? command(options, *opt, {"-run-reproducer=" + *path, "-o", "/dev/null"})
                : command(options, options.tool, {"-replay=" + *path}))
        << '\n';
  }
  out << "  to test the seed again: " << command(options, options.tool, again) << '\n';
  return pass;
}

} // namespace fir
