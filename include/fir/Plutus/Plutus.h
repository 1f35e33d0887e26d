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
/// The same with names, as Plinth's `dump-uplc` and Aiken can write it: with de Bruijn indices, or
/// with unique numbers.
Result<Module> readNamedFlat(Context &context, StringRef bytes, StringRef file);
/// These two give only the program. For a script's size and hash, read it as a `Script`.
Result<Module> readCborHex(Context &context, StringRef text, StringRef file);
/// Also gives the ledger language that the envelope names.
Result<Module> readEnvelope(Context &context, StringRef text, StringRef file,
                            unsigned *ledgerLanguage = nullptr);

Result<const Constant *> readDataCbor(Context &context, StringRef bytes, StringRef file);
/// cardano-cli's detailed schema, such as `{"constructor": 0, "fields": [{"int": 1}]}`.
Result<const Constant *> readDataJson(Context &context, StringRef text, StringRef file);

/// A script's bytes, as the chain stores them. One program can have several encodings, each with its
/// own hash, so a script that is read keeps exactly the bytes that it was given.
class Script {
public:
  Script() = default;
  /// Of an erased module without lets.
  static Result<Script> encode(const Module &module);
  /// Takes flat, bare or in one or two CBOR byte strings. `readFlat` is the next step.
  static Result<Script> fromBytes(StringRef bytes, StringRef file);
  static Result<Script> fromHex(StringRef text, StringRef file);
  static Result<Script> fromEnvelope(StringRef text, StringRef file, unsigned &ledgerLanguage);

  /// Refuses bytes after the CBOR string, unless the language is V1 or V2, which ignore them.
  Result<> checkEnd(unsigned ledgerLanguage, StringRef file) const;

  const std::string &flat() const { return flatBytes; }
  /// The flat bytes as a CBOR byte string, and any that follow it. Its length is the script's size.
  std::string cbor() const;
  /// cardano-cli's JSON.
  std::string envelope(unsigned ledgerLanguage) const;
  /// In hexadecimal.
  std::string hash(unsigned ledgerLanguage) const;

private:
  explicit Script(std::string flat);

  std::string flatBytes;
  std::string head;
  std::string trailingBytes;
};

// Running.

struct Budget {
  int64_t cpu = 0;
  int64_t memory = 0;

  bool exceeds(Budget limit) const { return cpu > limit.cpu || memory > limit.memory; }
};

class CostModel {
public:
  /// Cardano's variant E.
  CostModel();
  /// With the costs that Plutus publishes for the variant. The machine takes its meanings from here
  /// too, so that they always fit the costs.
  explicit CostModel(Semantics semantics);

  /// Takes the costs in one of Plutus's JSON files, of built-ins or of machine steps or both. The
  /// rest stay. `ProtocolParameters` reads the files that the chain's tools write.
  Result<> read(StringRef json, StringRef file);

  struct Tables;
  const Tables &tables() const { return *contents; }

private:
  friend class ProtocolParameters;

  std::shared_ptr<const Tables> contents;
};

struct MachineOptions {
  CostModel costs;
  Budget limit = {INT64_MAX, INT64_MAX};
  uint64_t maxSteps = 100'000'000;
  RunObserver *observer = nullptr;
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
