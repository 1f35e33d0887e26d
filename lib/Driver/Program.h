// The program that a tool works on: read from a file or chosen from a blueprint, and with its
// parameters applied.

#ifndef FIR_LIB_DRIVER_PROGRAM_H
#define FIR_LIB_DRIVER_PROGRAM_H

#include "Driver/Formats.h"
#include "Plutus/Formats/Blueprint.h"

namespace fir {

/// The flags with which fir-opt, fir-run and fir-equiv choose and read a program.
struct ProgramOptions {
  void addFlags(CommandLine &flags);
  /// Reads the input. Refuses `-validator` unless the input or the output is a blueprint.
  Input read(StringRef path, bool needsTypes = false, bool writesBlueprint = false) const;

  std::optional<Format> format;
  Dialect dialect = Dialect::Unknown;
  std::string validator;
  std::vector<std::string> parameters;
  std::optional<unsigned> protocol;
  std::optional<unsigned> ledgerLanguage;
};

/// Entries of a blueprint that share one script.
using Validators = SmallVector<plutus::Blueprint::Validator *>;

/// The entries that `title` names, or all if it is empty, grouped by script.
std::vector<Validators> selectValidators(plutus::Blueprint &blueprint, StringRef title);
/// The one group in `selected`. Fails with a list of the titles if there are several.
const Validators &onlyScript(const plutus::Blueprint &blueprint, ArrayRef<Validators> selected);

class Program {
public:
  Program(Context &context, Input &input, const ProgramOptions &options,
          std::vector<Diagnostic> &warnings);
  Program(Context &context, const plutus::Blueprint &blueprint,
          const plutus::Blueprint::Validator &validator, const ProgramOptions &options,
          std::vector<Diagnostic> &warnings);

  /// Refuses a script with trailing bytes, unless the ledger language allows them.
  void checkBytes(unsigned language) const;
  /// Encodes the module. If it is unchanged, this returns the original bytes, to keep their hash.
  Result<plutus::Script> script() const;
  /// The file, and for a blueprint the title too.
  StringRef name() const { return file; }
  bool hasOwnBytes() const { return original.has_value(); }

  Module module{};
  /// What `-ledger-language` says, or else the file.
  std::optional<unsigned> ledgerLanguage;

private:
  /// Settles the ledger language, applies the parameters of `-apply`, and returns those.
  std::vector<Term *> prepare(const ProgramOptions &options, unsigned languageOfFile);

  std::string file;
  std::optional<plutus::Script> original;
  /// The module's encoding just after reading, by which `script` tells whether it has changed.
  std::string flatAsRead;
};

} // namespace fir

#endif
