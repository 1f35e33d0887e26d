#include "Testing/ScriptCase.h"

#include "Testing/Judging/Compilation.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/Support/FormatVariadic.h"

namespace fir {
namespace {

constexpr StringRef firstLine = "-- A script from fir-stress.";

} // namespace

bool ScriptCase::isOne(StringRef text) { return text.starts_with(firstLine); }

std::string ScriptCase::write(const Module &script) const {
  return llvm::formatv("{0}\n-- passes: {1}\n-- target: {2}\n-- protocol: {3}\n"
                       "-- ledger language: {4}\n-- the passes know it: {5}\n-- caller: {6}\n{7}",
                       firstLine, passes, target.hasSums() ? "plutus-1.1" : "plutus-1.0",
                       ledger.protocol, ledger.ledgerLanguage,
                       target.knowsLedgerLanguage ? "yes" : "no", caller,
                       print(script, Syntax::Uplc).take());
}

ScriptCase ScriptCase::read(StringRef text, StringRef file) {
  auto refuse = [&](StringRef name) {
    throw Diagnostic{Blame::Input,
                     "the saved script lacks a valid line " + quoted("-- " + name.str() + ":"),
                     file.str()};
  };
  auto field = [&](StringRef name) {
    text = text.split('\n').second;
    if (!text.consume_front("-- " + name.str() + ":"))
      refuse(name);
    return text.split('\n').first.trim();
  };
  auto isFirstOf = [&](StringRef name, StringRef first, StringRef second) {
    StringRef value = field(name);
    if (value != first && value != second)
      refuse(name);
    return value == first;
  };
  auto number = [&](StringRef name, unsigned least, unsigned most) {
    unsigned value = 0;
    if (field(name).getAsInteger(10, value) || value < least || value > most)
      refuse(name);
    return value;
  };
  ScriptCase saved{field("passes").str(), {.isUntyped = true}, {}};
  saved.ledger.calculus =
      isFirstOf("target", "plutus-1.1", "plutus-1.0") ? Target::Plutus11 : Target::Plutus10;
  saved.ledger.protocol = number("protocol", Target::oldestProtocol, Target::newestProtocol);
  saved.ledger.ledgerLanguage = number("ledger language", 1, 3);
  saved.target =
      isFirstOf("the passes know it", "yes", "no") ? saved.ledger : withoutLanguage(saved.ledger);
  saved.caller = field("caller");
  return saved;
}

} // namespace fir
