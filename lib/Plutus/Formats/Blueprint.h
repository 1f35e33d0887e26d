// CIP-57 blueprints: the `plutus.json` of Aiken and other compilers.

#ifndef FIR_LIB_PLUTUS_FORMATS_BLUEPRINT_H
#define FIR_LIB_PLUTUS_FORMATS_BLUEPRINT_H

#include "Plutus/Formats/Json.h"
#include "Plutus/Ledger/Interface.h"
#include "fir/Plutus/Plutus.h"

namespace fir::plutus {

/// A blueprint whose scripts can be replaced. Errors are thrown as diagnostics.
class Blueprint {
public:
  /// An entry of `validators` that has a `compiledCode`.
  struct Validator {
    const Json *entry;
    std::string title;
    Script script;
    /// How many of its declared parameters have been applied to `script` since it was read.
    size_t numApplied = 0;
    /// The script that the file holds.
    std::string originalCbor = script.cbor();
  };

  Blueprint(StringRef text, StringRef file, std::vector<Diagnostic> &warnings);
  /// Whether the text looks like a blueprint, even a malformed one.
  static bool isBlueprint(StringRef text);

  /// The entries with this title, or if there are none, those whose titles start with it and a dot.
  /// Aiken writes one entry for each purpose of a validator, all with the same script, and finding
  /// one of them finds them all.
  SmallVector<Validator *> find(StringRef title);

  /// Warns of the parameters that do not fit what the validator declares.
  void checkParameters(const Validator &validator, ArrayRef<Term *> parameters,
                       std::vector<Diagnostic> &warnings) const;

  /// The original text, with only the scripts, their hashes, the lists of parameters and the ledger
  /// language brought up to date.
  std::string write(unsigned ledgerLanguage) const;

  StringRef file() const { return json.file(); }

  std::vector<Validator> validators;
  /// From the preamble, or else deduced from the first validator's hash; 0 if neither gives it.
  unsigned ledgerLanguage = 0;

private:
  const Json *languageField() const;
  void findLanguage();
  ArrayRef<Json> parametersOf(const Validator &validator) const;

  JsonDocument json;
};

/// A new blueprint with one validator.
std::string makeBlueprint(StringRef title, const Script &script, unsigned ledgerLanguage,
                          const Interface &interface);

} // namespace fir::plutus

#endif
