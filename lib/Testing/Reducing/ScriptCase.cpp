#include "Testing/ScriptCase.h"

#include "Testing/Callers.h"
#include "Testing/Judging/Compilation.h"
#include "Testing/Reducer.h"
#include "fir/IR/Walk.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace fir {
namespace {

constexpr StringRef firstLine = "-- A script from fir-stress.";

/// Drops steps of a pipeline's text, but not from within a `fixpoint`.
bool reducePasses(std::string &passes, function_ref<bool()> isInteresting) {
  SmallVector<std::string> steps(1);
  int depth = 0;
  for (char c : passes) {
    depth += int(c == '(' || c == '{') - int(c == ')' || c == '}');
    if (c == ',' && depth == 0)
      steps.emplace_back();
    else
      steps.back() += c;
  }
  size_t before = steps.size();
  for (size_t index = steps.size(); index-- > 0 && steps.size() > 1;) {
    SmallVector<std::string> fewer = steps;
    fewer.erase(fewer.begin() + index);
    passes = llvm::join(fewer, ",");
    if (isInteresting())
      steps = std::move(fewer);
  }
  passes = llvm::join(steps, ",");
  return steps.size() < before;
}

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

void reduceScriptCase(ScriptCase settings, Module script, Term *caller,
                      function_ref<bool(std::string)> accepts) {
  Context &context = *script.context;
  caller = caller ? clone(context, caller) : nullptr;
  auto isInteresting = [&] {
    if (caller && !isa<Lam>(caller))
      return false;
    settings.caller = caller ? textOf(context, caller) : "";
    return accepts(settings.write(script));
  };
  // Shrinking one of the pipeline, the script and the caller may let the others shrink further.
  for (bool progressed = true; progressed;) {
    progressed = reducePasses(settings.passes, isInteresting);
    progressed |= reduceUntyped(context, script.body, isInteresting);
    progressed |= caller && reduceUntyped(context, caller, isInteresting);
  }
}

} // namespace fir
