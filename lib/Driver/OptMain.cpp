// fir-opt: reads a program, runs passes on it, and writes it.

#include "Driver/Arguments.h"
#include "Driver/Expectations.h"
#include "Driver/OptOptions.h"
#include "Driver/Reproducer.h"
#include "IR/Files.h"
#include "fir/Analysis/Liveness.h"
#include "fir/Driver/Driver.h"
#include "fir/Plutus/Plutus.h"

#include <unistd.h>

namespace fir {
namespace {

constexpr StringRef tool = "fir-opt";

void instrument(PassManager &manager, const OptOptions &options, const Module &module) {
  raw_ostream &log = llvm::errs();
  manager.verifiesEach = options.verifiesEach;
  if (options.bisectLimit)
    manager.add(bisect(*options.bisectLimit, log));
  manager.add(dumpPrograms(options.dumps, log));
  if (options.statisticsAsJson)
    manager.add(reportStatistics(*options.statisticsAsJson, log));
  if (options.verifiesRoundTrip)
    manager.add(verifyRoundTrip());
  if (options.verifiesSemantics) {
    SemanticsOptions semantics{{}, options.semanticsSteps};
    if (!options.semanticsArguments.empty())
      semantics.runs.push_back(readArguments(module, options.semanticsArguments));
    manager.add(verifySemantics(std::move(semantics), log));
  }
  // Last, so that it is closest to the pass.
  if (options.timesPasses)
    manager.add(timePasses(log));
}

void runPasses(const OptOptions &options, const Pipeline &pipeline, Module &module,
               std::vector<Diagnostic> &warnings) {
  CrashGuard guard(options.reproducer, options.reproducer.empty()
                                           ? ""
                                           : makeReproducer(module, options.toReproduce(pipeline)));
  module.auditsEffects = options.verifiesSemantics;
  PassManager manager;
  manager.add(guard.instrumentation());
  instrument(manager, options, module);
  Result<> result = manager.run(pipeline, module);
  warnings = manager.warnings;
  if (result)
    return;
  Diagnostic error = result.error();
  if (error.blame == Blame::Pass)
    error.message = StringRef(error.message).rtrim().str() + "\n" + guard.offerReproducer();
  throw Diagnostic(std::move(error));
}

std::string compile(const OptOptions &options, const Pipeline &pipeline, Input &input,
                    std::vector<Diagnostic> &warnings) {
  Context context;
  Module module = input.load(context);
  unsigned language =
      options.ledgerLanguage.value_or(input.ledgerLanguage != 0 ? input.ledgerLanguage : 3);
  runPasses(options,
            module.isErased ? options.scriptPipeline(pipeline.registry(), module, language)
                            : pipeline,
            module, warnings);
  if (options.printsGraph)
    return printDependencyGraph(module).take();
  if (options.printsScriptInfo) {
    plutus::Script script = plutus::Script::encode(module).take();
    llvm::errs() << "size: " << script.cbor().size() << " bytes\nhash: " << script.hash(language)
                 << '\n';
  }
  return render(module, options.emit.value_or(Format::Fir), language);
}

/// Compiles one program onto the end of `output`, and gives the exit status.
int process(const OptOptions &options, const Pipeline &pipeline, Input &input,
            std::string &output) {
  std::optional<Expectations> expectations;
  if (options.verifiesDiagnostics)
    expectations.emplace(input);
  std::vector<Diagnostic> diagnostics;
  Result<std::string> text =
      attempt([&] { return compile(options, pipeline, input, diagnostics); });
  if (text)
    output = output.empty() ? std::move(*text) : output + *text;
  else
    diagnostics.push_back(text.error());
  if (expectations)
    return expectations->verify(diagnostics) ? 0 : 1;
  int status = 0;
  for (Diagnostic &diagnostic : diagnostics) {
    if (diagnostic.file.empty() && diagnostic.blame == Blame::Limit)
      diagnostic.file = input.name;
    status = report(tool, diagnostic);
  }
  return text ? 0 : status;
}

void adoptReproducer(OptOptions &options, const Input &input) {
  if (!options.passes.empty())
    fail(Blame::Usage,
         "-run-reproducer takes its passes from the reproducer, so none may be given");
  std::vector<std::string> stored = readReproducerOptions(input.contents->getBuffer(), input.name);
  options.parse(SmallVector<const char *>(
      llvm::map_range(stored, [](std::string &word) { return word.c_str(); })));
}

/// Refuses what does not fit the formats.
void checkFormats(OptOptions &options, const Input &input) {
  if (isUntyped(input.format)) {
    options.emit = options.emit.value_or(Format::Uplc);
    // The passes rely on the program having been well typed.
    if (!options.passes.empty() || options.printsGraph || !isUntyped(*options.emit))
      fail(Blame::Usage, "Untyped Plutus Core can only be converted to another of its formats; "
                         "passes need typed input");
  }
  Format emit = options.emit.value_or(Format::Fir);
  if (options.printsScriptInfo && !isUntyped(emit))
    fail(Blame::Usage, "-script-info needs untyped output, such as -emit=envelope");
  if (options.splitsInput && (isBinary(input.format) || isBinary(emit)))
    fail(Blame::Usage, "-split-input-file needs text as input and output");
  if (isBinary(emit) && options.output == "-" && isatty(STDOUT_FILENO))
    fail(Blame::Usage,
         "-emit=flat is binary, and is not written to a terminal; use -o FILE or -emit=cbor-hex");
}

int run(OptOptions &options, PassRegistry &registry) {
  registry.status().take();
  for (const std::string &plugin : options.plugins)
    registry.loadPlugin(plugin).take();
  if (options.flags.answer([&] { return "\n" + describePasses(registry); }))
    return 0;
  std::optional<Input> input;
  if (options.runsReproducer)
    adoptReproducer(options, input.emplace(Input::read(options.input, Format::Fir)));
  Pipeline pipeline = options.pipeline(registry);
  if (options.listsPasses || options.printsPipeline) {
    writeFile("-", options.listsPasses ? describePasses(registry) : pipeline.str() + "\n");
    return 0;
  }
  if (!input)
    input = Input::read(options.input, options.inputFormat, !options.passes.empty());
  checkFormats(options, *input);

  std::vector<Input> parts;
  if (options.splitsInput)
    parts = split(*input);
  else
    parts.push_back(std::move(*input));
  std::string output;
  int status = 0;
  for (Input &part : parts) {
    if (&part != &parts.front())
      output += (splitMarker + "\n").str();
    status = std::max(status, process(options, pipeline, part, output));
  }
  // The parts that compiled may go to a pipe, but do not replace a file.
  if (status == 0 || options.output == "-")
    writeFile(options.output, output);
  return status;
}

} // namespace

void registerAllPasses(PassRegistry &registry) {
  registerCorePasses(registry);
  plutus::registerPasses(registry);
}

int optMain(int argc, const char *const *argv, PassRegistry &registry) {
  return runTool(tool, [&] {
    OptOptions options;
    options.parse(ArrayRef(argv, argc).drop_front());
    return run(options, registry);
  });
}

} // namespace fir
