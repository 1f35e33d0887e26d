// fir-run: evaluates a typed program on the reference evaluator, or an untyped one on the CEK
// machine.

#include "Driver/Arguments.h"
#include "Driver/NamedValues.h"
#include "Driver/Program.h"
#include "Driver/Run/Profiling.h"
#include "Driver/Run/RunReport.h"
#include "Driver/Run/Suite.h"
#include "Plutus/Costs/CostFunction.h"
#include "Support/Files.h"
#include "fir/Driver/Driver.h"

namespace fir {
namespace {

using plutus::Verdict;

constexpr StringRef tool = "fir-run";
/// Distinct from the statuses of all tools, so that it is never mistaken for a failing script.
constexpr int undecidedStatus = 4;

struct RunOptions {
  RunOptions()
      : flags(tool, "run a FIR program or a Cardano script", "[options] FILE [ARGUMENT...]") {
    program.addFlags(flags);
    flags.flag("ledger", "Judge a script as the ledger does: exit 0 is accepted, and 1 rejected",
               judges);
    flags.flag("json", "Print one JSON object", printsJson);
    flags.text("suite", "FILE", "Run the cases of a test suite, such as fir-equiv saves", suite);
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
               "Protocol parameters, or costs as JSON, which may set the protocol; may be repeated",
               costModels);
    flags.flag("names", "Print a typed program's result with its constructors' names", printsNames);
    flags.text("profile", "FILE",
               "Write the cost of each function as folded stacks, or for .svg as a flame graph",
               profile.file);
    flags.choice("profile-metric", {"cpu", "memory", "steps"},
                 "Default: cpu for a script, and otherwise steps",
                 [this](size_t index) { profile.metric = Profile::Metric(index); });
    flags.text("source-map", "FILE",
               "Profile a script by its source's functions; see fir-opt -source-map",
               profile.sourceMap);
  }

  CommandLine flags;
  ProgramOptions program;
  bool judges = false;
  bool printsJson = false;
  bool printsNames = false;
  ProfileOptions profile;
  std::string suite;
  EvalOptions evaluation;
  std::optional<plutus::Budget> budget;
  std::vector<std::string> costModels;
};

constexpr StringRef argumentHelp = R"(
An argument is one of:
  42, '"text"', '#00ff'             a term in FIR's notation
  'Cons 1 Nil'                      constructors of the datatype that a typed program takes
  '(con integer 42)', '(constr 0)'  a term of Untyped Plutus Core
  '{"int": 42}'                     Data in cardano-cli's JSON
  cbor:182a                         Data in CBOR
  @FILE                             any of these in a file, or binary CBOR in a .cbor file
)";

void warn(const Context &context, Loc loc, const Twine &message) {
  Diagnostic warning = context.diagnose(loc, message);
  warning.isWarning = true;
  report(tool, warning);
}

Program load(Context &context, Input &input, const ProgramOptions &options) {
  std::vector<Diagnostic> warnings;
  Result<Program> program = attempt([&] {
    if (input.format != Format::Blueprint)
      return Program(context, input, options, warnings);
    plutus::Blueprint blueprint(input.contents->getBuffer(), input.name, warnings);
    std::vector<Validators> selected = selectValidators(blueprint, options.validator);
    return Program(context, blueprint, *onlyScript(blueprint, selected).front(), options, warnings);
  });
  for (const Diagnostic &warning : warnings)
    report(tool, warning);
  return program.take();
}

/// A run of an untyped program, under the rules that the flags and the files choose.
class ScriptRun {
public:
  ScriptRun(const RunOptions &options, const Program &program, ArrayRef<Term *> args)
      : options(options), program(program), args(args), script(program.script()) {
    for (const std::string &file : options.costModels)
      costFiles.push_back(plutus::ProtocolParameters::read(readText(file), file).take());
    chooseRules();
    program.checkBytes(ledger.language);
    machine.maxSteps = options.evaluation.maxSteps;
    machine.limit = options.budget.value_or(machine.limit);
    machine.costs = plutus::CostModel(ledger.target().semantics());
    for (const plutus::ProtocolParameters &file : costFiles)
      file.applyTo(ledger, machine.costs).take();
    warnOfForeignCosts();
  }

  RunReport judge() {
    if (Verdict verdict = admit(); verdict.status != Verdict::Accepted)
      return {std::nullopt, {}, verdict};
    plutus::Budget declared = machine.limit;
    machine.limit = {std::min(declared.cpu, ledger.maxUnits.cpu),
                     std::min(declared.memory, ledger.maxUnits.memory)};
    plutus::Execution run = execute();
    return {run, figuresOf(run), ledger.judge(run, declared)};
  }

  plutus::Execution execute() const {
    if (!options.profile.file.empty())
      profileScript(options.profile, program, args, machine);
    return plutus::execute(program.module, args, machine);
  }

  /// Runs without a verdict. Warns if the ledger would reject the run, but only for a program that
  /// is evidently meant as a validator.
  RunReport evaluate(bool isSavedAsScript) {
    plutus::Execution run = execute();
    if (run.status == Outcome::Returned) {
      if (isSavedAsScript || program.ledgerLanguage || ledger.passes(args))
        warnOfVerdict(run);
      else
        warnOfObjections();
    }
    return {run, figuresOf(run)};
  }

private:
  Context &context() const { return *program.module.context; }
  Verdict admit() { return ledger.admit(program.module, script ? &*script : nullptr, args); }

  void chooseRules() {
    for (const plutus::ProtocolParameters &file : costFiles) {
      ledger.protocol = file.protocol.value_or(ledger.protocol);
      if (file.languages.size() == 1)
        ledger.language = file.languages.front();
    }
    ledger.language = program.ledgerLanguage.value_or(ledger.language);
    ledger.protocol = options.program.protocol.value_or(ledger.protocol);
    if (ledger.protocol > Target::newestProtocol) {
      warn(context(), {},
           "the cost model is for protocol " + Twine(ledger.protocol) +
               ", but the newest rules that FIR knows are those of " +
               Twine(Target::newestProtocol));
      ledger.protocol = Target::newestProtocol;
    }
  }

  /// Warns of costs that belong to another semantics variant. Plutus's own cost files do not name
  /// theirs, and the variants measure operands differently.
  void warnOfForeignCosts() const {
    const plutus::CostModel::Tables &costs = machine.costs.tables();
    if (costFiles.empty() || !costFiles.back().languages.empty())
      return;
    for (auto other : {Semantics::A, Semantics::B, Semantics::C, Semantics::D, Semantics::E})
      if (other != costs.semantics && plutus::CostModel::Tables(other).builtins == costs.builtins)
        warn(context(), {},
             "these are the costs of variant " + Twine(char('A' + int(other))) + ", but Plutus V" +
                 Twine(ledger.language) + " under protocol " + Twine(ledger.protocol) +
                 " has the semantics of " + Twine(char('A' + int(costs.semantics))) +
                 "; see -protocol and -ledger-language");
  }

  void warnOfVerdict(const plutus::Execution &run) {
    Verdict verdict = admit();
    if (verdict.status == Verdict::Accepted)
      verdict = ledger.judge(run);
    if (verdict.status == Verdict::Rejected)
      warn(context(), verdict.loc, "the ledger would reject this run: " + verdict.reason);
    else if (verdict.status == Verdict::Accepted && !verdict.reason.empty())
      warn(context(), verdict.loc, "the ledger would accept this run: " + verdict.reason);
  }

  void warnOfObjections() const {
    for (const auto &objection : plutus::findObjections(program.module, ledger.target()))
      warn(context(), objection.loc, "the ledger would reject this script: " + objection.reason);
  }

  decltype(RunReport::figures) figuresOf(const plutus::Execution &run) {
    decltype(RunReport::figures) figures = {{"cpu", run.spent.cpu}, {"memory", run.spent.memory}};
    if (script)
      figures.emplace_back("size", script->cbor().size());
    for (const plutus::ProtocolParameters &file : llvm::reverse(costFiles)) {
      if (std::optional<int64_t> fee = file.fee(run.spent)) {
        figures.emplace_back("fee", *fee);
        break;
      }
    }
    return figures;
  }

  const RunOptions &options;
  const Program &program;
  ArrayRef<Term *> args;
  /// An error if the program holds a BLS12-381 point, which has no encoding.
  Result<plutus::Script> script;
  std::vector<plutus::ProtocolParameters> costFiles;
  plutus::Ledger ledger;
  plutus::MachineOptions machine;
};

RunReport runTyped(const RunOptions &options, const Program &program, ArrayRef<Term *> args) {
  if (options.judges || options.budget || !options.costModels.empty())
    fail(Blame::Usage, Twine("only untyped code has a ") + (options.judges ? "verdict" : "cost") +
                           "; compile the program with fir-opt -emit=uplc first");
  EvalOptions evaluation = options.evaluation;
  evaluation.semantics = semanticsOf(program.ledgerLanguage.value_or(3),
                                     options.program.protocol.value_or(Target::newestProtocol));
  if (!options.profile.file.empty())
    profileTyped(options.profile, program, args, evaluation);
  Outcome outcome = evaluate(program.module, args, evaluation);
  if (options.printsNames && outcome.status == Outcome::Returned)
    outcome.text = withConstructorNames(program.module, args.size(), outcome.text);
  return {outcome};
}

/// Reports the reason for a verdict, and returns the exit status.
int conclude(const Context &context, const Verdict &verdict) {
  if (verdict.status == Verdict::Accepted) {
    if (!verdict.reason.empty())
      warn(context, verdict.loc, "the ledger accepts this run: " + verdict.reason);
    return 0;
  }
  bool isRejected = verdict.status == Verdict::Rejected;
  report(tool, context.diagnose(verdict.loc, (isRejected ? "the ledger rejects this script: "
                                                         : "there is no verdict: ") +
                                                 verdict.reason));
  return isRejected ? 1 : undecidedStatus;
}

int conclude(const Context &context, const Outcome &outcome) {
  if (outcome.status == Outcome::Returned)
    return 0;
  int status = report(tool, context.diagnose(outcome.loc, outcome.text));
  return outcome.status == Outcome::Unsupported ? undecidedStatus : status;
}

int run(ArrayRef<const char *> words) {
  RunOptions options;
  std::vector<std::string> others = options.flags.parse(words);
  if (options.flags.printHelpIfAsked([] { return argumentHelp.str(); }))
    return 0;
  if (others.empty())
    fail(Blame::Usage, "no program is given; see -help");
  Context context;
  Input input = options.program.read(others[0]);
  Program program = load(context, input, options.program);
  std::vector<Term *> args = readArguments(program.module, ArrayRef(others).drop_front());
  if (program.module.isErased && (options.evaluation.lazy || options.printsNames))
    fail(Blame::Usage, Twine(options.printsNames ? "-names" : "-lazy") + " needs a typed program");
  if (options.profile.file.empty() &&
      (options.profile.metric || !options.profile.sourceMap.empty()))
    fail(Blame::Usage, "-profile-metric and -source-map need -profile=FILE");
  if (!options.suite.empty()) {
    if (!args.empty() || options.judges || options.printsJson || options.printsNames ||
        !options.profile.file.empty())
      fail(Blame::Usage,
           "-suite takes no arguments, and none of -ledger, -json, -names and -profile");
    return runSuite(options.suite, program.module, [&](ArrayRef<Term *> given) {
      return program.module.isErased ? Outcome(ScriptRun(options, program, given).execute())
                                     : *runTyped(options, program, given).outcome;
    });
  }

  bool isSavedAsScript = input.format >= Format::CborHex && input.format <= Format::Blueprint;
  RunReport result = !program.module.isErased ? runTyped(options, program, args)
                     : options.judges         ? ScriptRun(options, program, args).judge()
                                      : ScriptRun(options, program, args).evaluate(isSavedAsScript);
  writeFile("-", options.printsJson ? result.asJson() + "\n" : result.asText());
  return result.verdict ? conclude(context, *result.verdict) : conclude(context, *result.outcome);
}

} // namespace

int runMain(int argc, const char *const *argv) {
  return runTool(tool, [&] { return run(ArrayRef(argv, argc).drop_front()); });
}

} // namespace fir
