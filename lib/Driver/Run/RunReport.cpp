#include "Driver/Run/RunReport.h"

#include "Support/Utf8.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

constexpr StringRef verdictWords[] = {"accepted", "rejected", "undecided"};

} // namespace

StringRef resultOf(const Outcome &outcome) {
  constexpr StringRef words[] = {"", "error", "exhausted", "unsupported", "stuck"};
  return outcome.status == Outcome::Returned ? StringRef(outcome.text) : words[outcome.status];
}

std::string jsonStrings(ArrayRef<std::string> texts) {
  return "[" + llvm::join(llvm::to_vector(llvm::map_range(texts, jsonString)), ",") + "]";
}

JsonObject &JsonObject::add(StringRef key, const std::string &value) {
  members += (members.empty() ? "" : ",") + jsonString(key) + ":" + value;
  return *this;
}

std::string RunReport::asText() const {
  std::string text;
  llvm::raw_string_ostream out(text);
  if (outcome) {
    for (const std::string &message : outcome->logs)
      out << "trace: " << message << '\n';
    out << resultOf(*outcome) << '\n';
  }
  for (auto [name, figure] : figures)
    out << name << ": " << figure << '\n';
  if (verdict)
    out << "verdict: " << verdictWords[verdict->status] << '\n';
  return text;
}

std::string RunReport::asJson() const {
  JsonObject json;
  if (outcome)
    json.add("result", jsonString(resultOf(*outcome))).add("logs", jsonStrings(outcome->logs));
  for (auto [name, figure] : figures)
    json.add(name, std::to_string(figure));
  if (outcome)
    json.add("steps", std::to_string(outcome->steps));
  if (verdict)
    json.add("verdict", jsonString(verdictWords[verdict->status]));
  if (verdict && !verdict->reason.empty())
    json.add("reason", jsonString(verdict->reason));
  else if (outcome && outcome->status != Outcome::Returned)
    json.add("reason", jsonString(outcome->text));
  return json.str();
}

} // namespace fir
