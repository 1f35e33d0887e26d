#include "Driver/Opt/Compile.h"

#include "Driver/Arguments.h"
#include "Driver/Opt/PassHistory.h"
#include "Driver/Opt/Reproducer.h"
#include "Driver/Opt/ScriptReport.h"
#include "Driver/Opt/Workers.h"
#include "Profile/SourceMap.h"
#include "Support/Files.h"
#include "Support/Utf8.h"
#include "fir/Analysis/Liveness.h"
#include "fir/Plutus/Ledger.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Threading.h"

namespace fir {
namespace {

void instrument(PassManager &manager, const OptOptions &options, const Module &module) {
  raw_ostream &log = llvm::errs();
  manager.verifiesEach = options.verifiesEach;
  manager.compacts = true;
  if (options.bisectLimit)
    manager.add(bisect(*options.bisectLimit, log));
  manager.add(dumpPrograms(options.dumps, log));
  if (options.statisticsAsJson)
    manager.add(reportStatistics(*options.statisticsAsJson, log));
  if (options.remarks)
    manager.add(reportRemarks(*options.remarks, options.remarksAsJson, log));
  if (options.verifiesRoundTrip)
    manager.add(verifyRoundTrip());
  if (options.verifiesSemantics) {
    SemanticsOptions semantics{{}, options.semanticsSteps};
    if (!options.semanticsArguments.empty())
      semantics.runs.push_back(readArguments(module, options.semanticsArguments));
    manager.add(verifySemantics(std::move(semantics), log));
  }
  // The timer is added last, so that it measures the pass and not the other instrumentation.
  if (options.timesPasses)
    manager.add(timePasses(log));
}

void runPasses(const OptOptions &options, const Pipeline &pipeline, Module &module,
               std::vector<Diagnostic> &warnings) {
  CrashGuard guard(options.reproducer,
                   options.reproducer.empty()
                       ? ""
                       : makeReproducer(module, options.toReproduce(pipeline, module)));
  module.auditsEffects = options.verifiesSemantics;
  auto recorder = std::make_unique<PassHistory>();
  PassHistory &history = *recorder;
  PassManager manager;
  manager.add(guard.instrumentation());
  if (options.equivalenceSeconds)
    manager.add(std::move(recorder));
  instrument(manager, options, module);
  Result<> result = manager.run(pipeline, module);
  llvm::append_range(warnings, manager.warnings);
  if (result && options.equivalenceSeconds)
    result =
        history.verifyEquivalence(pipeline.target(), double(*options.equivalenceSeconds), warnings);
  if (result)
    return;
  Diagnostic error = result.error();
  if (error.blame == Blame::Pass)
    error.message = StringRef(error.message).rtrim().str() + "\n" + guard.offerReproducer();
  throw Diagnostic(std::move(error));
}

class Compiler {
public:
  Compiler(const OptOptions &options, const Pipeline &pipeline, std::vector<Diagnostic> &warnings)
      : options(options), pipeline(pipeline), emit(options.emit.value_or(Format::Fir)),
        warnings(warnings) {}

  std::string compile(Input &input) {
    std::string output =
        input.format == Format::Blueprint ? compileBlueprint(input) : compileProgram(input);
    if (!sourceMap.empty())
      writeFile(options.sourceMap, sourceMap);
    return output;
  }

private:
  std::string compileProgram(Input &input) {
    Context context;
    Program program(context, input, options.program, warnings);
    return transformAndWrite(program, input.name);
  }

  static unsigned languageOf(const Program &program) { return program.ledgerLanguage.value_or(3); }

  void warn(const Context &context, Loc loc, const Twine &message) {
    warnings.emplace_back(context.diagnose(loc, message)).isWarning = true;
  }

  void transform(Program &program) {
    if (options.sourceMap.empty())
      return runPipeline(program);
    SourceFunctions functions(program.module);
    runPipeline(program);
    sourceMap = writeSourceMap(functions, program.module, program.script().take());
  }

  void runPipeline(Program &program) {
    Module &module = program.module;
    if (!module.isErased)
      return runPasses(options, pipeline, module, warnings);
    program.checkBytes(languageOf(program));
    Pipeline forScript =
        options.scriptPipeline(pipeline.registry(), module, program.ledgerLanguage);
    std::optional<ScriptSummary> before;
    if (!options.passes.empty() && isUntyped(emit)) {
      before = summarize(program, forScript.target(), options.semanticsArguments);
      module.input.storedSize = before->size;
    }
    runPasses(options, forScript, module, warnings);
    if (before && !options.isQuiet)
      reportChange(llvm::errs(), program.name(), *before,
                   summarize(program, forScript.target(), options.semanticsArguments),
                   forScript.target());
    if (forScript.steps().empty())
      for (const plutus::Objection &objection : plutus::findObjections(module, forScript.target()))
        warn(*module.context, objection.loc,
             "the ledger would reject this script: " + objection.reason);
  }

  static std::string printType(const Module &module) {
    // `toString` shortens long types, so print the program `error {T}` and cut `T` out of it.
    Module holder{module.context, Builder(*module.context).error(module.type)};
    std::string text = print(holder).take();
    return StringRef(text).split('{').second.rsplit('}').first.str() + "\n";
  }

  static void printInfo(const plutus::Script &script, unsigned language) {
    llvm::errs() << "size: " << script.cbor().size() << " bytes\nhash: " << script.hash(language)
                 << '\n';
  }

  /// Whether reading `output` back gives the script's exact bytes, which text and flat may lose.
  bool keepsBytes(const plutus::Script &script, StringRef output) const {
    if (emit == Format::Flat)
      return plutus::Script::fromBytes(output, "").take().cbor() == script.cbor();
    Context scratch;
    return emit != Format::Uplc ||
           plutus::Script::encode(parse(scratch, output, Syntax::Uplc).take()).take().cbor() ==
               script.cbor();
  }

  std::string write(const Program &program, const plutus::Script &script) {
    unsigned language = languageOf(program);
    std::string output =
        isText(emit) ? render(program.module, emit, language) : render(script, emit, language);
    if (program.hasOwnBytes() && options.passes.empty() && !keepsBytes(script, output))
      warn(*program.module.context, {},
           "the format " + quoted(nameOf(emit)) +
               " cannot keep this script's own bytes, so what is written has another hash");
    return output;
  }

  std::string transformAndWrite(Program &program, StringRef file) {
    Module &module = program.module;
    unsigned language = languageOf(program);
    plutus::Interface interface;
    if (emit == Format::Envelope || emit == Format::Blueprint)
      interface = plutus::interfaceOf(module, language);
    if (options.printsType && module.isErased)
      fail(Blame::Usage, "-print-type needs a typed program");
    if (options.printsType)
      return printType(module);
    transform(program);
    llvm::append_range(warnings, interface.warnings);
    if (options.printsGraph)
      return printDependencyGraph(module).take();
    if (options.printsAliases)
      return printWithAliases(module).take();
    if (isText(emit) && !options.printsScriptInfo &&
        (!program.hasOwnBytes() || emit == Format::Fir))
      return render(module, emit, language);

    plutus::Script script = program.script().take();
    if (options.printsScriptInfo)
      printInfo(script, language);
    if (emit == Format::Blueprint) {
      StringRef title = options.program.validator;
      return plutus::makeBlueprint(title.empty() ? llvm::sys::path::stem(file) : title, script,
                                   language, interface);
    }
    return write(program, script);
  }

  size_t maxWorkers() const {
    // These options write files during the passes, which a worker must not do.
    if (!options.reproducer.empty() || !options.dumps.directory.empty())
      return 1;
    // A pass that is not FIR's own may keep state from one script to the next.
    bool areAllBuiltIn = llvm::all_of(pipeline.registry().passes(),
                                      [](const auto &entry) { return entry.second.isStateless; });
    return options.jobs.value_or(areAllBuiltIn ? llvm::hardware_concurrency().compute_thread_count()
                                               : 1);
  }

  Program compileValidator(Context &context, const plutus::Blueprint &blueprint,
                           const Validators &validators) {
    Program program(context, blueprint, *validators.front(), options.program, warnings);
    transform(program);
    return program;
  }

  /// Returns the compiled script for each of `selected`.
  std::vector<plutus::Script> compileScripts(const plutus::Blueprint &blueprint,
                                             ArrayRef<Validators> selected) {
    auto compileOne = [&](size_t index, std::vector<Diagnostic> &ownWarnings) {
      Context context;
      Compiler compiler(options, pipeline, ownWarnings);
      return compiler.compileValidator(context, blueprint, selected[index]).script().take();
    };
    auto job = [&](size_t index, auto &ownWarnings) {
      return compileOne(index, ownWarnings).cbor();
    };
    std::vector<plutus::Script> scripts;
    if (size_t workers = maxWorkers(); workers > 1)
      for (StringRef cbor : runInWorkers(selected.size(), workers, warnings, job))
        scripts.push_back(plutus::Script::fromBytes(cbor, "").take());
    while (scripts.size() < selected.size())
      scripts.push_back(compileOne(scripts.size(), warnings));
    return scripts;
  }

  std::string compileBlueprint(Input &input) {
    const ProgramOptions &choices = options.program;
    plutus::Blueprint blueprint(input.contents->getBuffer(), input.name, warnings);
    std::vector<Validators> selected = selectValidators(blueprint, choices.validator);
    unsigned language = choices.ledgerLanguage.value_or(
        blueprint.ledgerLanguage != 0 ? blueprint.ledgerLanguage : 3);
    // `-script-info` may list several scripts and write nothing, unless that would empty a file.
    bool listsOnly = options.printsScriptInfo && selected.size() > 1 && !options.isEmitChosen &&
                     !llvm::sys::fs::is_regular_file(options.output);
    bool writesOneScript = emit != Format::Blueprint && !listsOnly;
    if (writesOneScript || !choices.parameters.empty() || !options.sourceMap.empty())
      onlyScript(blueprint, selected);

    std::string output;
    std::vector<plutus::Script> scripts;
    if (selected.size() > 1) {
      scripts = compileScripts(blueprint, selected);
    } else {
      Context context;
      Program program = compileValidator(context, blueprint, selected.front());
      if (emit == Format::Fir)
        return render(program.module, emit, language);
      scripts.push_back(program.script().take());
      if (writesOneScript)
        output = write(program, scripts.front());
    }
    for (auto [validators, script] : llvm::zip(selected, scripts))
      for (plutus::Blueprint::Validator *validator : validators) {
        validator->script = script;
        validator->numApplied = choices.parameters.size();
      }

    if (emit == Format::Blueprint)
      warnOfOldHashes(blueprint, language, warnings);
    if (options.printsScriptInfo && !choices.validator.empty() && selected.size() == 1)
      printInfo(scripts.front(), language);
    else if (options.printsScriptInfo)
      for (const Validators &validators : selected)
        for (const plutus::Blueprint::Validator *validator : validators) {
          llvm::errs() << "validator: " << printable(validator->title) << '\n';
          printInfo(validator->script, language);
        }
    return emit == Format::Blueprint ? blueprint.write(language) : output;
  }

  const OptOptions &options;
  const Pipeline &pipeline;
  Format emit;
  std::vector<Diagnostic> &warnings;
  std::string sourceMap;
};

} // namespace

Pipeline pipelineFor(const OptOptions &options, const Pipeline &typed, Input &input) {
  if (!isUntyped(input.format))
    return typed;
  Context context;
  std::vector<Diagnostic> ignored;
  auto scriptPipeline = [&](const Program &program) {
    return options.scriptPipeline(typed.registry(), program.module, program.ledgerLanguage);
  };
  if (input.format != Format::Blueprint)
    return scriptPipeline(Program(context, input, options.program, ignored));
  plutus::Blueprint blueprint(input.contents->getBuffer(), input.name, ignored);
  Validators first = selectValidators(blueprint, options.program.validator).front();
  return scriptPipeline(Program(context, blueprint, *first.front(), options.program, ignored));
}

std::string compile(const OptOptions &options, const Pipeline &pipeline, Input &input,
                    std::vector<Diagnostic> &warnings) {
  return Compiler(options, pipeline, warnings).compile(input);
}

} // namespace fir
