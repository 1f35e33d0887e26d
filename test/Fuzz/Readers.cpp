// A libFuzzer target for each reader. The variable FIR_FUZZ_READER names the one to run.
//
// A reader may refuse its input. What it accepts must survive being written and read again, and being
// optimized. A script must also behave afterwards as it did before.

#include "Driver/Program.h"
#include "Eval/Samples.h"
#include "Testing/Judge.h"
#include "fir/Driver/Driver.h"
#include "fir/Pass/Instrumentations.h"
#include "fir/Plutus/Ledger.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/DJB.h"
#include "llvm/Support/MemoryBuffer.h"

#include <cmath>
#include <cstdlib>

using namespace fir;

namespace {

constexpr uint64_t maxSteps = 2000;

void require(bool holds, const Twine &what) {
  if (holds)
    return;
  llvm::errs() << what << '\n';
  std::abort();
}

const PassRegistry &allPasses() {
  static const PassRegistry registry = [] {
    PassRegistry all;
    registerAllPasses(all);
    return all;
  }();
  return registry;
}

/// Optimizes a script, and compares what it does for made-up callers. Its bytes decide the level,
/// the target and the callers, so an input always does the same.
void exerciseOptimizer(StringRef flat) {
  uint32_t seed = llvm::djbHash(flat);
  Random random(seed);
  Target ledger{
      .calculus = Target::Plutus11, .ledgerLanguage = random.oneIn(2) ? 3u : 2u, .isUntyped = true};
  Progress progress;
  // libFuzzer has its own limit on time.
  progress.secondsForPass = INFINITY;
  std::unique_ptr<Judge> judge = makeScriptJudge(
      [&](Context &context) {
        plutus::installCryptography(context);
        return TestScript{plutus::readFlat(context, flat, "flat").take(), ledger};
      },
      seed, progress);
  if (!plutus::findObjections(judge->program(), ledger).empty())
    return;
  Target target = random.oneIn(2) ? ledger : withoutLanguage(ledger);
  if (!judge->program().allowsSums && random.oneIn(3))
    target.calculus = Target::Plutus10;
  Compilation compilation(allPasses(), target, random.pick(std::array{"O1", "O2", "O2", "Os"}),
                          /*isOfScript=*/true);
  if (std::optional<Difference> difference = judge->test(compilation, {.auditsEachPass = true}))
    require(false, llvm::join(compilation.flags(), " ") + ": " + difference->message);
}

void exerciseUntyped(Module &module) {
  plutus::execute(module, {},
                  {.costs = {}, .limit = {100'000'000, 1'000'000}, .maxSteps = maxSteps});
  Result<plutus::Script> script = plutus::Script::encode(module);
  // A BLS12-381 point has no encoding, and the ledger objects to it.
  if (!script && !plutus::findObjections(module, {}).empty())
    return;
  std::string bytes = script.take().flat();
  Module decoded = plutus::readFlat(*module.context, bytes, "flat").take();
  Module reread = parse(*module.context, print(decoded, Syntax::Uplc).take(), Syntax::Uplc).take();
  require(plutus::Script::encode(decoded).take().flat() == bytes &&
              alphaEquivalent(*module.context, decoded.body, reread.body),
          "the program changed on the way round");
  exerciseOptimizer(bytes);
}

void exerciseTyped(Module &module) {
  const PassRegistry &registry = allPasses();
  PassManager printing;
  printing.add(verifyRoundTrip());
  printing.run(Pipeline(registry, {}), module).take();
  Pipeline pipeline(registry, {.calculus = Target::Plutus11, .isUntyped = true});
  pipeline.append("dbe,cokc,O1").take();
  evaluate(module, {}, {.maxSteps = maxSteps});
  // A recursive type binding, or a constant that the chain lacks, is refused only now.
  Result<> compiled = PassManager().run(pipeline, module);
  if (compiled || compiled.error().blame != Blame::Input) {
    compiled.take();
    exerciseUntyped(module);
  }
}

Result<Module> readProgram(Context &context, StringRef reader, StringRef input) {
  if (reader == "pir-flat")
    return plutus::readPirFlat(context, input, reader);
  if (reader == "flat")
    return plutus::readFlat(context, input, reader);
  if (reader == "named-flat")
    return plutus::readNamedFlat(context, input, reader);
  auto text = decodeText(reader, llvm::MemoryBuffer::getMemBufferCopy(input));
  if (!text)
    return text.error();
  require(reader == "fir" || reader == "pir" || reader == "uplc", "unknown reader " + reader);
  Syntax syntax = reader == "fir" ? Syntax::Fir : reader == "pir" ? Syntax::Pir : Syntax::Uplc;
  return parse(context, context.addSource(reader, std::move(*text)), syntax);
}

void exerciseData(Context &context, Result<const Constant *> data) {
  if (!data)
    return;
  Module module{.context = &context, .body = Builder(context).literal(*data), .isErased = true};
  exerciseUntyped(module);
}

void exerciseDialects(Context &context, StringRef input) {
  Source source = context.addSource("", llvm::MemoryBuffer::getMemBufferCopy(input));
  std::vector<Diagnostic> warnings;
  for (Dialect dialect : {Dialect::Unknown, Dialect::Aiken, Dialect::OpShin, Dialect::Scalus})
    if (Result<Module> module = parseUplc(context, source, dialect, warnings))
      exerciseUntyped(*module);
}

/// A file without a name, whose contents must tell its format. A script keeps its bytes.
void exerciseAnyFile(Context &context, StringRef bytes) {
  std::vector<Diagnostic> warnings;
  Result<Program> program = attempt([&] {
    Input input = Input::of("", llvm::MemoryBuffer::getMemBufferCopy(bytes), std::nullopt);
    return Program(context, input, {}, warnings);
  });
  if (!program || !program->hasOwnBytes())
    return;
  exerciseUntyped(program->module);
  plutus::Script script = program->script().take();
  unsigned language = 0;
  require(plutus::Script::fromEnvelope(script.envelope(2), "", language).take().cbor() ==
              script.cbor(),
          "an envelope changed the script's bytes");
}

/// Applies a parameter to each validator. What is then written must be a blueprint with that script.
void exerciseBlueprint(Context &context, StringRef input) {
  ProgramOptions options;
  options.parameters = {
      R"({"constructor": 0, "fields": [{"list": [{"int": 1}, {"bytes": "00"}]}, {"map": []}]})"};
  std::vector<Diagnostic> warnings;
  plutus::Script last;
  Result<std::string> text = attempt([&] {
    plutus::Blueprint blueprint(input, "", warnings);
    for (plutus::Blueprint::Validator &validator : blueprint.validators) {
      last = validator.script =
          Program(context, blueprint, validator, options, warnings).script().take();
      validator.numApplied = 1;
    }
    return blueprint.write(2);
  });
  if (!text)
    return;
  warnings.clear();
  plutus::Blueprint written(*text, "", warnings);
  require(warnings.empty() && written.ledgerLanguage == 2 &&
              written.validators.back().script.cbor() == last.cbor(),
          "the blueprint does not hold what was put in it");
  exerciseOptimizer(last.flat());
}

void exerciseCosts(Context &context, StringRef input) {
  Result<plutus::ProtocolParameters> file = plutus::ProtocolParameters::read(input, "");
  if (!file)
    return;
  Module sum =
      parse(context, "[(builtin addInteger) (con integer 1) (con integer 2)]", Syntax::Uplc).take();
  for (unsigned language : {1, 2, 3}) {
    plutus::Ledger ledger{.language = language, .protocol = file->protocol.value_or(11)};
    if (plutus::MachineOptions options; file->applyTo(ledger, options.costs))
      require(file->fee(plutus::execute(sum, {}, options).spent).value_or(0) >= 0,
              "a fee is negative");
  }
}

void exercise(StringRef reader, StringRef input) {
  Context context;
  plutus::installCryptography(context);
  if (reader == "cbor")
    return exerciseData(context, plutus::readDataCbor(context, input, reader));
  if (reader == "json") {
    exerciseData(context, plutus::readDataJson(context, input, reader));
    if (Result<Module> script = plutus::readEnvelope(context, input, reader))
      exerciseUntyped(*script);
    return;
  }
  if (reader == "dialects")
    return exerciseDialects(context, input);
  if (reader == "any")
    return exerciseAnyFile(context, input);
  if (reader == "blueprint")
    return exerciseBlueprint(context, input);
  if (reader == "costs")
    return exerciseCosts(context, input);
  Result<Module> module = readProgram(context, reader, input);
  if (module && check(*module))
    module->isErased ? exerciseUntyped(*module) : exerciseTyped(*module);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const char *reader = std::getenv("FIR_FUZZ_READER");
  require(reader != nullptr, "set FIR_FUZZ_READER to one of the readers that utils/fuzz lists");
  Result<> result =
      attempt([&] { exercise(reader, StringRef(reinterpret_cast<const char *>(data), size)); });
  if (!result)
    require(result.error().blame == Blame::Limit, result.error().str());
  return 0;
}
