#include "Driver/Opt/ScriptReport.h"

#include "Driver/Arguments.h"
#include "Support/Utf8.h"
#include "fir/IR/Walk.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

namespace fir {
namespace {

void reportFigure(raw_ostream &out, StringRef label, int64_t before, int64_t after,
                  StringRef unit = "") {
  out << "  " << label << ": " << before << " -> " << after << unit
      << llvm::format(" (%+.1f%%)\n", 100.0 * double(after - before) / double(before));
}

bool holdsBytes(const Constant *value, StringRef bytes) {
  checkStack();
  switch (value->form()) {
  case BuiltinType::ByteString:
    return value->bytes().contains(bytes);
  case BuiltinType::Data:
  case BuiltinType::Value:
    return holdsBytes(value->payload(), bytes);
  case BuiltinType::Pair:
    return holdsBytes(value->first(), bytes) || holdsBytes(value->second(), bytes);
  case BuiltinType::List:
  case BuiltinType::Array:
    return llvm::any_of(value->elements(),
                        [&](const Constant *item) { return holdsBytes(item, bytes); });
  default:
    return false;
  }
}

} // namespace

ScriptSummary summarize(const Program &program, const Target &target,
                        ArrayRef<std::string> sample) {
  Result<plutus::Script> script = program.script();
  // A script that was read from text may hold a constant that cannot be encoded.
  ScriptSummary summary{
      script ? script->cbor().size() : 0, script ? script->hash(target.ledgerLanguage) : "", {}};
  if (!sample.empty())
    summary.run = plutus::execute(program.module, readArguments(program.module, sample),
                                  {.costs = plutus::CostModel(target.semantics())});
  return summary;
}

void reportChange(raw_ostream &out, StringRef name, const ScriptSummary &before,
                  const ScriptSummary &after, const Target &target) {
  if (before.hash.empty() || after.hash.empty())
    return;
  if (before.hash == after.hash) {
    out << name << ": the script is unchanged, at " << before.size << " bytes\n";
    return;
  }
  out << name << ": this is a new script, so its address and policy id change\n";
  reportFigure(out, "size", int64_t(before.size), int64_t(after.size), " bytes");
  out << "  hash: " << before.hash << " -> " << after.hash
      << (target.knowsLedgerLanguage ? "\n" : " (if it is Plutus V3; see -ledger-language)\n");
  if (!before.run || !after.run)
    return;
  reportFigure(out, "cpu", before.run->spent.cpu, after.run->spent.cpu);
  reportFigure(out, "memory", before.run->spent.memory, after.run->spent.memory);
  if (before.run->status != Outcome::Returned)
    out << "  these costs are of a sample that the script does not accept\n";
}

void warnOfOldHashes(const plutus::Blueprint &blueprint, unsigned language,
                     std::vector<Diagnostic> &warnings) {
  using Validator = plutus::Blueprint::Validator;
  llvm::MapVector<StringRef, const Validator *> distinct;
  for (const Validator &validator : blueprint.validators)
    distinct.insert({validator.originalCbor, &validator});
  std::vector<std::pair<const Validator *, std::string>> oldHashes;
  for (auto [cbor, validator] : distinct)
    if (validator->script.cbor() != cbor)
      oldHashes.emplace_back(validator, plutus::Script::fromBytes(cbor, "").take().hash(language));
  if (oldHashes.empty())
    return;
  for (const Validator *holder : llvm::make_second_range(distinct)) {
    Context context;
    plutus::installCryptography(context);
    Result<Module> module = plutus::readFlat(context, holder->script.flat(), "");
    SmallVector<const Constant *> constants;
    if (module)
      walk(module->body,
           [&](Term *term) { constants.append(isa<Literal>(term), asConstant(term)); });
    for (const auto &[changed, hash] : oldHashes) {
      std::string bytes = llvm::fromHex(hash);
      if (llvm::none_of(constants, [&](const Constant *value) { return holdsBytes(value, bytes); }))
        continue;
      std::string message = quoted(StringRef(printable(holder->title))) + " holds " + hash +
                            ", the hash that " + quoted(StringRef(printable(changed->title))) +
                            " had before; build it again with the new one, " +
                            changed->script.hash(language);
      warnings.push_back({.message = message, .file = blueprint.file().str(), .isWarning = true});
    }
  }
}

} // namespace fir
