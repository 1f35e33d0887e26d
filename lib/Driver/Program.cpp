#include "Driver/Program.h"

#include "Driver/Arguments.h"
#include "Support/Utf8.h"
#include "fir/Sema/Check.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallVectorExtras.h"

namespace fir {
namespace {

using plutus::Blueprint;

SmallVector<StringRef> titlesIn(const Blueprint &blueprint) {
  return llvm::map_to_vector(blueprint.validators,
                             [](auto &each) { return StringRef(each.title); });
}

[[noreturn]] void refuseChoice(const Blueprint &blueprint, const Twine &problem) {
  constexpr size_t shown = 20;
  SmallVector<StringRef> titles = titlesIn(blueprint);
  std::string message = problem.str();
  for (StringRef title : ArrayRef(titles).take_front(shown))
    message += "\n  " + printable(takeCharacters(title, 100));
  if (titles.size() > shown)
    message += "\n  and more, which fir-opt -script-info lists";
  throw Diagnostic{Blame::Usage, message, blueprint.file().str()};
}

} // namespace

void ProgramOptions::addFlags(CommandLine &flags) {
  addInputFormatFlag(flags, format);
  flags.choice("dialect", {"plutus", "aiken", "opshin", "scalus"},
               "Who printed an untyped program's text, which decides the escapes in its strings",
               [this](size_t index) { dialect = Dialect(index + 1); });
  flags.text("validator", "TITLE", "One script of a blueprint", validator);
  flags.list("apply", "ARGUMENT", "Apply a parameter, written as for fir-run; may be repeated",
             parameters);
  flags.value("protocol", "N", "The Cardano protocol version, from 5 to 11. Default: 11",
              [this](StringRef text) {
                uint64_t number = parseNumber("protocol", text);
                if (number < Target::oldestProtocol || number > Target::newestProtocol)
                  fail(Blame::Usage, "-protocol takes a version from " +
                                         Twine(Target::oldestProtocol) + " to " +
                                         Twine(Target::newestProtocol) + ", not " + quoted(text));
                protocol = number;
              });
  flags.choice("ledger-language", {"v1", "v2", "v3"}, "Default: what the script's file says, or v3",
               [this](size_t index) { ledgerLanguage = index + 1; });
}

Input ProgramOptions::read(StringRef path, bool needsTypes, bool writesBlueprint) const {
  Input input = Input::read(path, format, needsTypes);
  input.dialect = dialect;
  if (!validator.empty() && input.format != Format::Blueprint && !writesBlueprint)
    fail(Blame::Usage, "-validator needs a blueprint, and the input is " + describe(input.format));
  return input;
}

std::vector<Validators> selectValidators(Blueprint &blueprint, StringRef title) {
  Validators chosen = title.empty() ? Validators(llvm::make_pointer_range(blueprint.validators))
                                    : blueprint.find(title);
  if (chosen.empty())
    refuseChoice(blueprint, "no validator with code has the title " + quoted(title) +
                                suggestion(title, titlesIn(blueprint)));
  llvm::MapVector<StringRef, Validators> byScript;
  for (Blueprint::Validator *validator : chosen)
    byScript[validator->originalCbor].push_back(validator);
  auto groups = llvm::make_second_range(byScript);
  return {groups.begin(), groups.end()};
}

const Validators &onlyScript(const Blueprint &blueprint, ArrayRef<Validators> selected) {
  if (selected.size() > 1)
    refuseChoice(blueprint, "there are " + Twine(selected.size()) +
                                " scripts to choose from; name one with -validator=TITLE");
  return selected.front();
}

Program::Program(Context &context, Input &input, const ProgramOptions &options,
                 std::vector<Diagnostic> &warnings)
    : file(input.name) {
  auto keepWarnings = llvm::make_scope_exit([&] { llvm::append_range(warnings, input.warnings); });
  module = input.load(context);
  original = input.script;
  prepare(options, input.ledgerLanguage);
}

Program::Program(Context &context, const Blueprint &blueprint,
                 const Blueprint::Validator &validator, const ProgramOptions &options,
                 std::vector<Diagnostic> &warnings)
    : file((blueprint.file() + " (" + printable(takeCharacters(validator.title, 100)) + ")").str()),
      original(validator.script) {
  plutus::installCryptography(context);
  module = plutus::readFlat(context, validator.script.flat(), file).take();
  blueprint.checkParameters(validator, prepare(options, blueprint.ledgerLanguage), warnings);
}

std::vector<Term *> Program::prepare(const ProgramOptions &options, unsigned languageOfFile) {
  ledgerLanguage = options.ledgerLanguage;
  if (!ledgerLanguage && languageOfFile != 0)
    ledgerLanguage = languageOfFile;
  if (original)
    flatAsRead = plutus::Script::encode(module).take().flat();
  std::vector<Term *> parameters = readParameters(module, options.parameters);
  if (!parameters.empty()) {
    module.body = Builder(*module.context, module.body->loc).apply(module.body, parameters);
    check(module).take();
  }
  return parameters;
}

void Program::checkBytes(unsigned language) const {
  Result<> fit = original ? original->checkEnd(language, file) : Result<>();
  if (fit)
    return;
  Diagnostic error = fit.error();
  if (!ledgerLanguage)
    error.message += "\n  The file does not give its language. If it is one of those, pass "
                     "-ledger-language.";
  throw Diagnostic(std::move(error));
}

Result<plutus::Script> Program::script() const {
  Result<plutus::Script> encoded = plutus::Script::encode(module);
  return original && encoded && encoded->flat() == flatAsRead ? *original : encoded;
}

} // namespace fir
