// Turns a finding of `fir-stress` into the text of a file, and tests such a text. A typed program
// becomes a reproducer, which `fir-opt` can run too, and a script becomes a `ScriptCase`.

#include "Driver/Arguments.h"
#include "Driver/Opt/OptOptions.h"
#include "Driver/Opt/Reproducer.h"
#include "Driver/Stress/StressCases.h"
#include "Testing/Callers.h"
#include "Testing/Judge.h"
#include "Testing/Reducer.h"
#include "Testing/ScriptCase.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

namespace fir {
namespace {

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

} // namespace

StressCase makeCase(Context &context, const PassRegistry &registry, const Finding &finding) {
  return ScriptSeed::isOne(finding.seed) ? caseOfScript(context, registry, finding)
                                         : caseOfProgram(context, finding);
}

std::optional<Difference> CaseReporter::judge(StringRef text, StringRef file,
                                              IsolationOptions isolation) {
  return (ScriptCase::isOne(text) ? judgeScript : judgeProgram)(registry, text, file, progress[0],
                                                                isolation);
}

} // namespace fir
