// fir-run: evaluates a typed program on the reference evaluator, or an untyped one on the CEK
// machine.

#include "Driver/Arguments.h"
#include "Driver/Formats.h"
#include "IR/Files.h"
#include "fir/Driver/Driver.h"
#include "fir/Plutus/Plutus.h"

#include "llvm/Support/JSON.h"

namespace fir {
namespace {

constexpr StringRef tool = "fir-run";
/// Apart from the statuses that all tools share, so that it is never taken for the script's
/// failure.
constexpr int unsupportedStatus = 4;

struct RunOptions {
  RunOptions() : flags(tool, "[options] FILE [ARGUMENT...]") {
    addInputFormatFlag(flags, format);
    flags.flag("json", "Print one JSON object", printsJson);
    flags.number("max-steps", "Stop after this many steps. Default: 100000000",
                 evaluation.maxSteps);
    flags.flag("lazy", "Evaluate a typed program by need", evaluation.lazy);
    flags.value("budget", "CPU,MEMORY", "Stop an untyped program once it has spent more",
                [this](StringRef text) {
                  auto [cpu, memory] = text.split(',');
                  if (memory.empty())
                    fail(Blame::Usage, "-budget takes CPU,MEMORY, such as 10000000000,14000000");
                  budget = {int64_t(parseNumber("budget", cpu)),
                            int64_t(parseNumber("budget", memory))};
                });
    flags.list("cost-model", "FILE",
               "Costs of built-ins or machine steps, as JSON; may be repeated", costModels);
  }

  CommandLine flags;
  std::optional<Format> format;
  bool printsJson = false;
  EvalOptions evaluation;
  std::optional<plutus::Budget> budget;
  std::vector<std::string> costModels;
};

constexpr StringRef argumentHelp = R"(
An argument is one of:
  42, '"text"', '#00ff'             a term in FIR's notation
  '(con integer 42)', '(constr 0)'  a term of Untyped Plutus Core
  '{"int": 42}'                     Data in cardano-cli's JSON
  cbor:182a                         Data in CBOR
  @FILE                             any of these in a file, or binary CBOR in a .cbor file
)";

/// The figures that follow the result, by name.
using Figures = SmallVector<std::pair<StringRef, int64_t>>;

StringRef resultOf(const Outcome &outcome) {
  constexpr StringRef words[] = {"", "error", "exhausted", "unsupported", "stuck"};
  return outcome.status == Outcome::Returned ? StringRef(outcome.text) : words[outcome.status];
}

std::string asText(const Outcome &outcome, const Figures &figures) {
  std::string text;
  llvm::raw_string_ostream out(text);
  for (const std::string &message : outcome.logs)
    out << "trace: " << message << '\n';
  out << resultOf(outcome) << '\n';
  for (auto [name, figure] : figures)
    out << name << ": " << figure << '\n';
  return text;
}

std::string asJson(const Outcome &outcome, const Figures &figures) {
  std::string text;
  llvm::raw_string_ostream out(text);
  llvm::json::OStream json(out);
  json.object([&] {
    json.attribute("result", resultOf(outcome));
    json.attribute("logs", llvm::json::Array(outcome.logs));
    for (auto [name, figure] : figures)
      json.attribute(name, figure);
    json.attribute("steps", outcome.steps);
    if (outcome.status != Outcome::Returned)
      json.attribute("reason", outcome.text);
  });
  return text + "\n";
}

Outcome runUntyped(const RunOptions &options, const Module &module, ArrayRef<Term *> args,
                   Figures &figures) {
  if (options.evaluation.lazy)
    fail(Blame::Usage, "-lazy needs a typed program");
  plutus::MachineOptions machine;
  machine.maxSteps = options.evaluation.maxSteps;
  machine.limit = options.budget.value_or(machine.limit);
  for (const std::string &file : options.costModels)
    machine.costs.read(readText(file), file).take();
  plutus::Execution execution = plutus::execute(module, args, machine);
  figures = {{"cpu", execution.spent.cpu},
             {"memory", execution.spent.memory},
             {"size", plutus::Script::encode(module).take().cbor().size()}};
  return std::move(static_cast<Outcome &>(execution));
}

int run(ArrayRef<const char *> words) {
  RunOptions options;
  std::vector<std::string> others = options.flags.parse(words);
  if (options.flags.answer([] { return argumentHelp.str(); }))
    return 0;
  if (others.empty())
    fail(Blame::Usage, "no program is given; see -help");
  Context context;
  Input input = Input::read(others[0], options.format);
  Module module = input.load(context);
  if (input.ledgerLanguage == 1 || input.ledgerLanguage == 2)
    llvm::errs() << "warning: this Plutus V" << input.ledgerLanguage
                 << " script runs with the semantics of V3, where 'consByteString' refuses a byte "
                    "over 255\n";
  std::vector<Term *> args = readArguments(module, ArrayRef(others).drop_front());
  if (!module.isErased && (options.budget || !options.costModels.empty()))
    fail(Blame::Usage,
         "only untyped code has a cost; compile the program with fir-opt -emit=uplc first");

  Figures figures;
  Outcome outcome = module.isErased ? runUntyped(options, module, args, figures)
                                    : evaluate(module, args, options.evaluation);
  writeFile("-", options.printsJson ? asJson(outcome, figures) : asText(outcome, figures));
  if (outcome.status == Outcome::Returned)
    return 0;
  int status = report(tool, context.diagnose(outcome.loc, outcome.text));
  return outcome.status == Outcome::Unsupported ? unsupportedStatus : status;
}

} // namespace

int runMain(int argc, const char *const *argv) {
  return runTool(tool, [&] { return run(ArrayRef(argv, argc).drop_front()); });
}

} // namespace fir
