#include "Driver/Run/Suite.h"

#include "Driver/Arguments.h"
#include "Driver/Formats.h"
#include "Driver/Run/RunReport.h"
#include "Eval/Agreement.h"
#include "Plutus/Formats/Json.h"
#include "Support/Files.h"
#include "Support/Utf8.h"
#include "fir/Support/Stack.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

constexpr StringRef anyValue = "success";

bool passes(const SuiteCase &expected, const Outcome &outcome) {
  bool hasResult = !expected.result || *expected.result == resultOf(outcome) ||
                   (*expected.result == anyValue && outcome.status == Outcome::Returned);
  return hasResult && (!expected.logs || *expected.logs == outcome.logs);
}

} // namespace

std::vector<SuiteCase> readSuite(StringRef path, const Module &program) {
  plutus::JsonDocument json(readText(path), path);
  auto strings = [&](const plutus::Json &list) {
    std::vector<std::string> texts;
    for (const plutus::Json &item : json.array(list))
      texts.emplace_back(json.string(item));
    return texts;
  };
  std::vector<SuiteCase> cases;
  for (const plutus::Json &entry : json.array(json.get(json.root(), "cases"))) {
    const plutus::Json &words = json.get(entry, "arguments");
    std::vector<std::string> texts = strings(words);
    Result<std::vector<Term *>> arguments = attempt([&] { return readArguments(program, texts); });
    if (!arguments)
      json.fail(words, StringRef(arguments.error().str()).rtrim());
    SuiteCase &added = cases.emplace_back(*arguments);
    if (const plutus::Json *result = json.find(entry, "result"))
      added.result = json.string(*result);
    if (const plutus::Json *logs = json.find(entry, "logs"))
      added.logs = strings(*logs);
  }
  return cases;
}

std::string writeSuite(ArrayRef<equiv::Example> examples, equiv::Options::Observation observes) {
  std::vector<std::string> cases;
  for (const equiv::Example &example : examples) {
    const Outcome &outcome = example.outcomes[0];
    JsonObject json;
    json.add("arguments", jsonStrings(example.arguments));
    bool isObserved = observes == equiv::Options::Behaviour;
    bool hasReturned = outcome.status == Outcome::Returned;
    // A function's text depends on how the program was compiled, so it cannot be expected.
    bool keepsValue = isObserved && !holdsCode(outcome.text);
    if (hasReturned || outcome.status == Outcome::Failed) {
      json.add("result", jsonString(hasReturned && !keepsValue ? anyValue : resultOf(outcome)));
      if (isObserved)
        json.add("logs", jsonStrings(outcome.logs));
    }
    cases.push_back("\n" + json.str());
  }
  return "{\"cases\":[" + llvm::join(cases, ",") + "\n]}\n";
}

int runSuite(StringRef path, const Module &program, function_ref<Outcome(ArrayRef<Term *>)> run) {
  std::vector<SuiteCase> cases = readSuite(path, program);
  std::string text;
  llvm::raw_string_ostream out(text);
  size_t numFailed = 0;
  for (auto [index, expected] : llvm::enumerate(cases)) {
    Outcome outcome = run(expected.arguments);
    if (passes(expected, outcome))
      continue;
    ++numFailed;
    out << "case " << index + 1 << " fails\n  expected: "
        << printable(takeCharacters(expected.result.value_or("anything"), 200));
    if (expected.logs)
      out << ", logging " << jsonStrings(*expected.logs);
    out << "\n  found:    " << summarize(outcome) << '\n';
  }
  out << cases.size() - numFailed << " of " << cases.size() << " cases pass\n";
  writeFile("-", text);
  return numFailed > 0;
}

} // namespace fir
