// A libFuzzer target for each reader. The variable FIR_FUZZ_READER names the one to run.
//
// A reader may refuse its input. What it accepts must survive being written and read again, and if
// it is a typed program, being optimized.

#include "fir/Driver/Driver.h"
#include "fir/Pass/Instrumentations.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/Support/MemoryBuffer.h"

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

void exerciseUntyped(Module &module) {
  plutus::execute(module, {},
                  {.costs = {}, .limit = {100'000'000, 1'000'000}, .maxSteps = maxSteps});
  std::string bytes = plutus::Script::encode(module).take().flat();
  Module decoded = plutus::readFlat(*module.context, bytes, "flat").take();
  Module reread = parse(*module.context, print(decoded, Syntax::Uplc).take(), Syntax::Uplc).take();
  require(plutus::Script::encode(reread).take().flat() == bytes,
          "the bytes changed on the way round");
}

void exerciseTyped(Module &module) {
  static const PassRegistry registry = [] {
    PassRegistry all;
    registerAllPasses(all);
    return all;
  }();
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

void exercise(StringRef reader, StringRef input) {
  Context context;
  plutus::installCryptography(context);
  if (reader == "cbor")
    return exerciseData(context, plutus::readDataCbor(context, input, reader));
  if (reader == "json") {
    exerciseData(context, plutus::readDataJson(context, input, reader));
    if (Result<Module> script = plutus::readEnvelope(context, input, reader))
      exerciseUntyped(*script);
    Module sum =
        parse(context, "[(builtin addInteger) (con integer 1) (con integer 2)]", Syntax::Uplc)
            .take();
    if (plutus::MachineOptions options; options.costs.read(input, reader))
      plutus::execute(sum, {}, options);
    return;
  }
  Result<Module> module = readProgram(context, reader, input);
  if (module && check(*module))
    module->isErased ? exerciseUntyped(*module) : exerciseTyped(*module);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const char *reader = std::getenv("FIR_FUZZ_READER");
  require(reader != nullptr, "set FIR_FUZZ_READER to fir, pir, pir-flat, uplc, flat, cbor or json");
  Result<> result =
      attempt([&] { exercise(reader, StringRef(reinterpret_cast<const char *>(data), size)); });
  if (!result)
    require(result.error().blame == Blame::Limit, result.error().str());
  return 0;
}
