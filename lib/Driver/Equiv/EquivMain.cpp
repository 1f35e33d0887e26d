// fir-equiv: proves that two programs do the same, or finds arguments on which they do not.

#include "Driver/Equiv/EquivReport.h"
#include "Driver/Program.h"
#include "Driver/Run/Suite.h"
#include "Support/Files.h"
#include "fir/Driver/Driver.h"
#include "fir/Plutus/Ledger.h"
#include "fir/Sema/Check.h"

#include "absl/time/clock.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/ScopeExit.h"

#include <unistd.h>

namespace fir {
namespace {

using plutus::Blueprint;

constexpr StringRef tool = "fir-equiv";
/// Indexed by verdict. 1 to 3 are taken by the errors of all tools, and 4 matches fir-run's.
constexpr int exitStatuses[] = {0, 5, 4};
constexpr uint64_t maxArity = 1000;

constexpr StringRef statusHelp = R"(
The exit status is 0 for equivalent, 5 for different and 4 for undecided.
)";

struct EquivOptions {
  EquivOptions()
      : flags(tool, "prove that two programs do the same, or show where they differ",
              "[options] FIRST SECOND") {
    program.addFlags(flags);
    flags.flag("json", "Print one JSON object", printsJson);
    flags.number("seconds", "Give up after this long. Default: 20", seconds);
    flags.number("max-steps", "Give up after this much work, which is the same on every machine",
                 maxSteps);
    flags.flag("accept-only", "Compare only whether the programs accept, not values or traces",
               comparesAcceptance);
    flags.flag("operand-caps", "Also require that SECOND meets no operand cap where FIRST returns",
               checksOperandCaps);
    flags.value("arity", "N", "Scripts take exactly N arguments of Data", [this](StringRef text) {
      arity = parseNumber("arity", text);
      if (*arity > maxArity)
        fail(Blame::Usage, "-arity takes at most " + Twine(maxArity));
    });
    flags.list("argument-type", "TYPE", "The type of the scripts' next argument; may be repeated",
               argumentTypes);
    flags.list("samples", "FILE", "A test suite whose arguments to start from; may be repeated",
               sampleFiles);
    flags.text("save-suite", "FILE", "Save the arguments that are found, for fir-run -suite",
               suiteFile);
  }

  CommandLine flags;
  ProgramOptions program;
  bool printsJson = false;
  uint64_t seconds = uint64_t(equiv::Options().seconds);
  uint64_t maxSteps = UINT64_MAX;
  bool comparesAcceptance = false;
  bool checksOperandCaps = false;
  std::optional<uint64_t> arity;
  std::vector<std::string> argumentTypes;
  std::vector<std::string> sampleFiles;
  std::string suiteFile;
};

Type readArgumentType(Context &context, StringRef text) {
  Result<Module> module = parse(context, ("error {" + text + "}").str());
  if (!module || !isa<Error>(module->body) || !check(*module))
    fail(Blame::Usage, "-argument-type takes a type such as 'list data', not " + quoted(text));
  return context.types.normal(module->type);
}

void showProgress(const equiv::Exploration &exploration) {
  llvm::errs() << "\r\033[K" << unsigned(exploration.seconds) << " s: " << describe(exploration);
}

/// One of the two files.
struct Side {
  Side(const ProgramOptions &options, StringRef path, std::vector<Diagnostic> &warnings)
      : input(Input::read(path, options.format)) {
    input.dialect = options.dialect;
    if (input.format == Format::Blueprint)
      blueprint.emplace(input.contents->getBuffer(), input.name, warnings);
  }

  Input input;
  std::optional<Blueprint> blueprint;
};

/// The two programs to compare: a validator of each blueprint, or null for any other file.
struct Pairing {
  std::array<const Blueprint::Validator *, 2> validators;
  std::vector<std::string> titles{};
};

class Comparisons {
public:
  Comparisons(const EquivOptions &options, ArrayRef<std::string> paths,
              std::vector<Diagnostic> &warnings)
      : options(options), warnings(warnings), sides{Side(options.program, paths[0], warnings),
                                                    Side(options.program, paths[1], warnings)} {}

  int run() {
    absl::Time deadline = absl::Now() + absl::Seconds(options.seconds);
    std::vector<Pairing> pairings = pairUp();
    if (pairings.size() > 1 && (!options.suiteFile.empty() || !options.sampleFiles.empty() ||
                                !options.program.parameters.empty()))
      fail(Blame::Usage, "-apply, -samples and -save-suite are for one script; name it with "
                         "-validator=TITLE");
    std::vector<EquivAnswer> answers;
    for (const Pairing &pairing : pairings) {
      // The remaining time is divided equally among the remaining validators.
      absl::Duration share = (deadline - absl::Now()) / (pairings.size() - answers.size());
      answers.push_back({pairing.titles, compare(pairing, absl::ToDoubleSeconds(share))});
    }
    writeFile("-", options.printsJson
                       ? answersAsJson(answers)
                       : answersAsText(answers, {sides[0].input.name, sides[1].input.name}));
    if (!options.suiteFile.empty())
      writeFile(options.suiteFile, suite);
    return exitStatuses[overallVerdict(answers)];
  }

private:
  std::vector<Pairing> pairUp() {
    StringRef title = options.program.validator;
    if (sides[0].blueprint && sides[1].blueprint)
      return pairByTitle(title);
    if (!title.empty() && !sides[0].blueprint && !sides[1].blueprint)
      fail(Blame::Usage, "-validator needs a blueprint, and neither input is one");
    Pairing pairing{};
    for (auto [side, validator] : llvm::zip(sides, pairing.validators))
      if (side.blueprint)
        validator = onlyScript(*side.blueprint, selectValidators(*side.blueprint, title)).front();
    return {pairing};
  }

  /// Titles that have the same two scripts are compared once.
  std::vector<Pairing> pairByTitle(StringRef chosen) {
    // A blueprint may repeat a title, so those are paired in order.
    using Key = std::pair<StringRef, unsigned>;
    llvm::MapVector<Key, Pairing> byTitle;
    for (auto [index, side] : llvm::enumerate(sides)) {
      Validators selected;
      for (const Validators &group : selectValidators(*side.blueprint, chosen))
        selected.append(group);
      llvm::sort(selected);
      DenseMap<StringRef, unsigned> repeats;
      for (const Blueprint::Validator *validator : selected)
        byTitle[{validator->title, repeats[validator->title]++}].validators[index] = validator;
    }
    llvm::MapVector<std::pair<StringRef, StringRef>, Pairing> byScripts;
    for (const auto &[key, pairing] : byTitle) {
      auto scriptOf = [](const Blueprint::Validator *validator) {
        return validator ? StringRef(validator->originalCbor) : "";
      };
      std::pair scripts(scriptOf(pairing.validators[0]), scriptOf(pairing.validators[1]));
      byScripts.insert({scripts, pairing}).first->second.titles.emplace_back(key.first);
    }
    auto pairings = llvm::make_second_range(byScripts);
    return {pairings.begin(), pairings.end()};
  }

  Program load(Context &context, Side &side, const Blueprint::Validator *validator) {
    return validator ? Program(context, *side.blueprint, *validator, options.program, warnings)
                     : Program(context, side.input, options.program, warnings);
  }

  equiv::Options chooseOptions(const Program &first, const Program &second) const {
    std::optional<unsigned> language =
        first.ledgerLanguage ? first.ledgerLanguage : second.ledgerLanguage;
    if (second.ledgerLanguage && second.ledgerLanguage != language)
      fail(Blame::Input, "the scripts are for Plutus V" + Twine(*language) + " and V" +
                             Twine(*second.ledgerLanguage) +
                             ", which pass different arguments; to compare them anyway, choose "
                             "one with -ledger-language");
    equiv::Options chosen;
    chosen.semantics = semanticsOf(language.value_or(3),
                                   options.program.protocol.value_or(Target::newestProtocol));
    if (options.comparesAcceptance)
      chosen.observes = language == 3u ? equiv::Options::ReturningUnit : equiv::Options::Returning;
    chosen.checksOperandCaps = options.checksOperandCaps;
    chosen.maxWork = options.maxSteps;
    chosen.collectsExamples = !options.suiteFile.empty();

    Context &context = *first.module.context;
    if (options.arity || !options.argumentTypes.empty()) {
      if (!first.module.isErased || !second.module.isErased)
        fail(Blame::Usage, "-arity and -argument-type are for two scripts; a typed program takes "
                           "its arguments from its type");
      chosen.parameters.emplace(options.arity.value_or(0), context.types.data());
      for (const std::string &type : options.argumentTypes)
        chosen.parameters->push_back(readArgumentType(context, type));
    }
    for (const std::string &file : options.sampleFiles)
      for (const SuiteCase &sample : readSuite(file, first.module))
        chosen.samples.push_back(sample.arguments);
    return chosen;
  }

  /// Warns if the ledger would not run a script, since equivalence says nothing about that.
  void warnIfRefused(const Program &program) {
    if (!program.module.isErased)
      return;
    Target target{.calculus = Target::Plutus11,
                  .protocol = options.program.protocol.value_or(Target::newestProtocol),
                  .ledgerLanguage = program.ledgerLanguage.value_or(3)};
    if (program.ledgerLanguage)
      program.checkBytes(target.ledgerLanguage);
    for (const plutus::Objection &objection : plutus::findObjections(program.module, target))
      warnings.push_back(
          {.message = "the ledger would reject " + program.name().str() + ": " + objection.reason,
           .isWarning = true});
  }

  equiv::Report compare(const Pairing &pairing, double seconds) {
    for (auto [side, validator] : llvm::zip(sides, pairing.validators))
      if (side.blueprint && !validator)
        return {.obstacle = side.input.name + " has no validator with this title",
                .stop = "there is nothing to compare"};
    Context context;
    Program first = load(context, sides[0], pairing.validators[0]);
    Program second = load(context, sides[1], pairing.validators[1]);
    equiv::Options chosen = chooseOptions(first, second);
    for (const Program *program : {&first, &second})
      warnIfRefused(*program);
    chosen.seconds = seconds;
    if (isatty(STDERR_FILENO))
      chosen.onProgress = showProgress;
    auto clearProgress =
        llvm::make_scope_exit([&] { llvm::errs() << (chosen.onProgress ? "\r\033[K" : ""); });
    equiv::Report report = equiv::compare(first.module, second.module, chosen);
    if (report.difference)
      report.examples.insert(report.examples.begin(), *report.difference);
    suite = writeSuite(report.examples, chosen.observes);
    return report;
  }

  const EquivOptions &options;
  std::vector<Diagnostic> &warnings;
  std::array<Side, 2> sides;
  std::string suite = writeSuite({}, equiv::Options::Behaviour);
};

int run(ArrayRef<const char *> words) {
  EquivOptions options;
  std::vector<std::string> paths = options.flags.parse(words);
  if (options.flags.printHelpIfAsked([] { return statusHelp.str(); }))
    return 0;
  if (paths.size() != 2)
    fail(Blame::Usage, "two programs must be given; see -help");
  if (paths[0] == "-" && paths[1] == "-")
    fail(Blame::Usage, "only one program can come from standard input");
  if (options.seconds == 0 || options.maxSteps == 0)
    fail(Blame::Usage, "-seconds and -max-steps take a number above 0");
  if (options.arity && !options.argumentTypes.empty())
    fail(Blame::Usage, "give either -arity or -argument-type");
  std::vector<Diagnostic> warnings;
  auto reportWarnings = llvm::make_scope_exit([&] {
    for (const Diagnostic &warning : warnings)
      report(tool, warning);
  });
  return Comparisons(options, paths, warnings).run();
}

} // namespace

int equivMain(int argc, const char *const *argv) {
  return runTool(tool, [&] { return run(ArrayRef(argv, argc).drop_front()); });
}

} // namespace fir
