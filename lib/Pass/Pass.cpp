#include "fir/Pass/Pass.h"

#include "absl/strings/numbers.h"

namespace fir {

OptionInfo OptionInfo::flag(StringRef name, StringRef help, bool initial) {
  return {name.str(), help.str(), Flag, initial ? "true" : "false", {"true", "false"}};
}

OptionInfo OptionInfo::integer(StringRef name, StringRef help, unsigned initial) {
  return {name.str(), help.str(), Integer, std::to_string(initial), {}};
}

OptionInfo OptionInfo::choice(StringRef name, StringRef help, ArrayRef<StringRef> choices) {
  return {name.str(), help.str(), Choice, choices.front().str(), {choices.begin(), choices.end()}};
}

OptionInfo OptionInfo::text(StringRef name, StringRef help, StringRef initial) {
  return {name.str(), help.str(), Text, initial.str(), {}};
}

StringRef Options::text(StringRef name) const {
  for (const auto &[key, value] : values)
    if (key == name)
      return value;
  fail(Blame::Pass, "the option " + quoted(name) + " is read but not declared");
}

unsigned Options::integer(StringRef name) const {
  unsigned value = 0;
  if (!absl::SimpleAtoi(text(name).str(), &value))
    fail(Blame::Pass, "the option " + quoted(name) + " is not an integer");
  return value;
}

void PassContext::count(StringRef counter, uint64_t amount) {
  for (auto &[name, total] : counters)
    if (name.data() == counter.data() || name == counter) {
      total += amount;
      return;
    }
  if (amount > 0)
    counters.emplace_back(counter, amount);
}

void PassContext::warn(Loc loc, const Twine &message) {
  warnings.emplace_back(context.diagnose(loc, message)).isWarning = true;
}

bool Target::has(Builtin builtin) const {
  if (protocol >= 11)
    return true;
  if (ledgerLanguage == 1)
    return builtin < Builtin::SerialiseData;
  if (ledgerLanguage == 2)
    return builtin <= Builtin::SerialiseData ||
           (protocol >= 8 && builtin <= Builtin::VerifySchnorrSecp256k1Signature) ||
           (protocol >= 10 &&
            (builtin == Builtin::IntegerToByteString || builtin == Builtin::ByteStringToInteger));
  return infoOf(builtin).protocol <= protocol;
}

} // namespace fir
