// The Plutus back end: its passes, its formats and its machine.

#ifndef FIR_PLUTUS_PLUTUS_H
#define FIR_PLUTUS_PLUTUS_H

#include "fir/Eval/Evaluate.h"
#include "fir/Pass/Registry.h"

namespace fir::plutus {

/// Adds `erase`, `legalize` and the passes over erased code, which the pipelines need for a Plutus
/// target or untyped output.
void registerPasses(PassRegistry &registry);
/// Lets the context evaluate the hashes, the signature checks and BLS12-381, and lets the readers
/// check the points that a program holds.
void installCryptography(Context &context);

// Reading. Errors in binary input give the byte offset.

/// Plutus IR as Plinth's `dump-pir` writes it. Later errors point into its classic text.
Result<Module> readPirFlat(Context &context, StringRef bytes, StringRef file);
/// Untyped Plutus Core, which gives an erased module.
Result<Module> readFlat(Context &context, StringRef bytes, StringRef file);
Result<Module> readCborHex(Context &context, StringRef text, StringRef file);
/// Also gives the ledger language that the envelope names.
Result<Module> readEnvelope(Context &context, StringRef text, StringRef file,
                            unsigned *ledgerLanguage = nullptr);

Result<const Constant *> readDataCbor(Context &context, StringRef bytes, StringRef file);
/// cardano-cli's detailed schema, such as `{"constructor": 0, "fields": [{"int": 1}]}`.
Result<const Constant *> readDataJson(Context &context, StringRef text, StringRef file);

/// An erased module without lets, as the chain stores it.
class Script {
public:
  static Result<Script> encode(const Module &module);

  const std::string &flat() const { return flatBytes; }
  /// The flat bytes as a CBOR byte string. Its length is the script's size.
  std::string cbor() const;
  /// cardano-cli's JSON.
  std::string envelope(unsigned ledgerLanguage) const;
  /// In hexadecimal.
  std::string hash(unsigned ledgerLanguage) const;

private:
  std::string flatBytes;
};

// Running.

struct Budget {
  int64_t cpu = 0;
  int64_t memory = 0;
};

class CostModel {
public:
  /// Cardano's variant E.
  CostModel();
  /// With the costs that Plutus publishes for the variant. The machine takes its meanings from here
  /// too, so that they always fit the costs.
  explicit CostModel(Semantics semantics);

  /// Takes the costs in a JSON file, of built-ins or of machine steps or both. The rest stay.
  Result<> read(StringRef json, StringRef file);

  struct Tables;
  const Tables &tables() const { return *contents; }

private:
  std::shared_ptr<const Tables> contents;
};

struct MachineOptions {
  CostModel costs;
  Budget limit = {INT64_MAX, INT64_MAX};
  uint64_t maxSteps = 100'000'000;
};

struct Execution : Outcome {
  Budget spent;
};

/// Applies an erased module without lets to closed terms, on the CEK machine. A function in the
/// result is written as its term.
Execution execute(const Module &module, ArrayRef<Term *> args = {},
                  const MachineOptions &options = {});

} // namespace fir::plutus

#endif
