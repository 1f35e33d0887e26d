// What Cardano's ledger asks of a script, beyond running it.

#ifndef FIR_PLUTUS_LEDGER_H
#define FIR_PLUTUS_LEDGER_H

#include "fir/Plutus/Plutus.h"

namespace fir::plutus {

/// A part of a program for which the ledger refuses the whole, whether or not that part would run.
struct Objection {
  Loc loc;
  std::string reason;
  /// It is a built-in that Plutus has, and that only waits for a protocol to enable it.
  bool isTemporary = false;
};

/// Each reason once, at its first place. The program may be typed or erased.
std::vector<Objection> findObjections(const Module &module, const Target &target);

struct Verdict {
  /// Undecided means that the run met one of FIR's own limits.
  enum Status : uint8_t { Accepted, Rejected, Undecided };

  Status status = Accepted;
  /// For an accepted script, this is empty unless its author may not expect the verdict.
  std::string reason{};
  Loc loc{};
};

/// The rules for one script in a transaction.
struct Ledger {
  /// What the ledger checks before it runs an erased module: legality, size and arguments. `script`
  /// has the module's bytes, and may be null if it has none.
  Verdict admit(const Module &module, const Script *script, ArrayRef<Term *> args) const;
  /// What it makes of the run. `declared` is the budget that the transaction gives the script.
  Verdict judge(const Execution &run, Budget declared = {INT64_MAX, INT64_MAX}) const;

  /// Whether the arguments are Data, and as many as the ledger passes.
  bool passes(ArrayRef<Term *> args) const;
  Target target() const { return {Target::Plutus11, protocol, language, true}; }

  unsigned language = 3;
  unsigned protocol = Target::newestProtocol;
  /// The limits of a whole transaction. These are mainnet's under protocol 10.
  Budget maxUnits = {10'000'000'000, 14'000'000};
  size_t maxSize = 16'384;
};

/// A file of costs: cardano-cli's protocol parameters or cost models, Blockfrost's epoch parameters,
/// or one that `CostModel::read` takes.
class ProtocolParameters {
public:
  static Result<ProtocolParameters> read(StringRef json, StringRef file);

  /// Sets the costs for the ledger's language and protocol, and the limits that the file has.
  Result<> applyTo(Ledger &ledger, CostModel &costs) const;
  /// What the units cost in lovelace, if the file has prices.
  std::optional<int64_t> fee(Budget spent) const;

  std::optional<unsigned> protocol;
  /// Those that it has costs for; none if its costs do not name a language.
  std::vector<unsigned> languages;

private:
  struct Document;

  ProtocolParameters() = default;

  std::shared_ptr<const Document> document;
  std::optional<int64_t> maxCpu;
  std::optional<int64_t> maxMemory;
  std::optional<size_t> maxSize;
};

} // namespace fir::plutus

#endif
