// CIP-57 blueprints: the `plutus.json` of Aiken and other compilers.

#ifndef FIR_LIB_PLUTUS_FORMATS_BLUEPRINT_H
#define FIR_LIB_PLUTUS_FORMATS_BLUEPRINT_H

#include "Plutus/Formats/Json.h"
#include "Plutus/Ledger/Interface.h"
#include "fir/Plutus/Plutus.h"

namespace fir::plutus {

/// Errors are thrown as diagnostics.
class Blueprint {
public:
  /// An entry that has code.
  struct Validator {
    const Json *entry;
    std::string title;
    Script script;
    /// How many of its declared parameters `script` has had since it was read.
    size_t numApplied = 0;
    /// The script that the file holds.
    std::string originalCbor = script.cbor();
  };

  Blueprint(StringRef text, StringRef file, std::vector<Diagnostic> &warnings);
  /// Whether the text is meant as a blueprint, be it a right one or not.
  static bool isBlueprint(StringRef text);

  /// The entries with this title, or whose titles continue it after a dot. Aiken has an entry for
  /// each purpose of a validator, all with one script, and those are found together.
  SmallVector<Validator *> find(StringRef title);

  /// Warns of the parameters that do not fit what the validator declares.
  void checkParameters(const Validator &validator, ArrayRef<Term *> parameters,
                       std::vector<Diagnostic> &warnings) const;

  /// The text as it was read, but for the scripts, their hashes, the parameters that have been
  /// applied, and the language.
  std::string write(unsigned ledgerLanguage) const;

  StringRef file() const { return json.file(); }

  std::vector<Validator> validators;
  /// From the preamble, or else from the hashes; 0 if neither tells.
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
