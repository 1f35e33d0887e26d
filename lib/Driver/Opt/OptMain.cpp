// fir-opt: reads a program, runs passes on it, and writes it.

#include "Driver/Opt/Compile.h"
#include "Driver/Opt/Expectations.h"
#include "Support/Files.h"
#include "fir/Driver/Driver.h"

#include <unistd.h>

namespace fir {
namespace {

constexpr StringRef tool = "fir-opt";

/// Compiles one program onto the end of `output`, and gives the exit status.
int process(const OptOptions &options, const Pipeline &pipeline, Input &input,
            std::string &output) {
  std::optional<Expectations> expectations;
  if (options.verifiesDiagnostics)
    expectations.emplace(input);
  if (options.splitsInput && !hasCode(input) && (!expectations || expectations->empty()))
    return 0;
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

void adoptReproducer(OptOptions &options, Input &input) {
  if (!options.passes.empty())
    fail(Blame::Usage,
         "-run-reproducer takes its passes from the reproducer, so none may be given");
  options.parseReproducer(input.contents->getBuffer(), input.name);
  if (options.program.format != Format::Uplc)
    return;
  // The header's comments start with `//`, but those of Untyped Plutus Core start with `--`.
  std::string text = input.contents->getBuffer().str();
  for (size_t at = 0; text.compare(at, 2, "//") == 0;
       at = std::min(text.find('\n', at), text.size() - 1) + 1)
    text.replace(at, 2, "--");
  input = Input::of(input.name, llvm::MemoryBuffer::getMemBufferCopy(text), Format::Uplc);
}

/// Without `-emit`, the name of the output decides.
void chooseEmit(OptOptions &options) {
  if (!options.emit && !options.printsGraph)
    options.emit = formatOfName(options.output);
  if (options.emit == Format::NamedFlat)
    options.emit = Format::Flat;
  if (options.emit == Format::PirFlat)
    fail(Blame::Usage,
         "binary Plutus IR cannot be written; use a '.pir' file, or choose with -emit");
  options.isEmitChosen = options.emit.has_value();
}

/// Settles the default output format, and refuses options that do not fit the formats.
void checkFormats(OptOptions &options, const Input &input) {
  if (isUntyped(input.format)) {
    options.emit = options.emit.value_or(Format::Uplc);
    if (options.printsGraph ||
        (!isUntyped(*options.emit) && (options.passes.empty() || options.emit != Format::Fir)))
      fail(Blame::Usage,
           "Untyped Plutus Core can only be written in another of its formats; to read it "
           "with its lets and loops, use -lift -emit=fir");
  } else {
    requireValid(options.target());
  }
  Format emit = options.emit.value_or(Format::Fir);
  if (options.printsScriptInfo && !isUntyped(emit))
    fail(Blame::Usage, "-script-info needs untyped output, such as -emit=envelope");
  if (!options.sourceMap.empty() && (!isUntyped(emit) || options.splitsInput))
    fail(Blame::Usage, "-source-map needs one script as output, such as -emit=envelope");
  if (options.printsType && (isUntyped(emit) || !options.passes.empty()))
    fail(Blame::Usage, "-print-type takes a typed program, and no passes or untyped output");
  if (options.printsAliases && emit != Format::Fir)
    fail(Blame::Usage, "-print-aliases needs -emit=fir");
  if (options.splitsInput && (isBinary(input.format) || isBinary(emit)))
    fail(Blame::Usage, "-split-input-file needs text as input and output");
  if (isBinary(emit) && options.output == "-" && isatty(STDOUT_FILENO))
    fail(Blame::Usage,
         "-emit=" + nameOf(emit) +
             " is binary, and is not written to a terminal; use -o FILE or -emit=cbor-hex");
}

int run(OptOptions &options, PassRegistry &registry) {
  registry.status().take();
  for (const std::string &plugin : options.plugins)
    registry.loadPlugin(plugin).take();
  if (options.flags.printHelpIfAsked([&] { return "\n" + describePasses(registry); },
                                     namesIn(registry)))
    return 0;
  if (options.listsBuiltins) {
    writeFile("-", describeBuiltins());
    return 0;
  }
  std::optional<Input> input;
  if (options.runsReproducer)
    adoptReproducer(options, input.emplace(Input::read(options.input, Format::Fir)));
  bool isEmitGiven = options.emit.has_value();
  chooseEmit(options);
  Pipeline pipeline = options.pipeline(registry);
  if (options.printsPipeline && options.input != "-" && !input) {
    input = options.program.read(options.input, !options.passes.empty());
    pipeline = pipelineFor(options, pipeline, *input);
  }
  if (options.listsPasses || options.printsPipeline) {
    requireValid(pipeline.target());
    writeFile("-", options.listsPasses ? describePasses(registry) : pipeline.str() + "\n");
    return 0;
  }
  if (!input)
    input = options.program.read(options.input, !options.passes.empty(),
                                 options.emit == Format::Blueprint);
  // `.json` usually means an envelope, but a blueprint that is saved as `.json` stays a blueprint.
  if (!isEmitGiven && input->format == Format::Blueprint &&
      StringRef(options.output).ends_with_insensitive(".json"))
    options.emit = Format::Blueprint;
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
  // If some parts failed, the rest are still printed, but no file is replaced.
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
