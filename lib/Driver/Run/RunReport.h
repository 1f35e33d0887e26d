// What fir-run prints about a run.

#ifndef FIR_LIB_DRIVER_RUN_RUNREPORT_H
#define FIR_LIB_DRIVER_RUN_RUNREPORT_H

#include "fir/Plutus/Ledger.h"

namespace fir {

/// The returned value, or else a word for the failure, such as `error`.
StringRef resultOf(const Outcome &outcome);
/// A JSON array.
std::string jsonStrings(ArrayRef<std::string> texts);

class JsonObject {
public:
  /// `value` is JSON already.
  JsonObject &add(StringRef key, const std::string &value);
  std::string str() const { return "{" + members + "}"; }

private:
  std::string members;
};

struct RunReport {
  std::string asText() const;
  std::string asJson() const;

  /// Nothing if the ledger would not have run the script.
  std::optional<Outcome> outcome;
  /// The figures that follow the result, by name.
  SmallVector<std::pair<StringRef, int64_t>> figures{};
  /// Only with `-ledger`.
  std::optional<plutus::Verdict> verdict{};
};

} // namespace fir

#endif
