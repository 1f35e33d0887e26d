// The program that fir-opt or fir-run works on: read from a file or chosen from a blueprint, and
// with its parameters applied.

#ifndef FIR_LIB_DRIVER_PROGRAM_H
#define FIR_LIB_DRIVER_PROGRAM_H

#include "Driver/Formats.h"
#include "Plutus/Formats/Blueprint.h"

namespace fir {

/// The flags that the two tools share.
struct ProgramOptions {
  void addFlags(CommandLine &flags);
  /// Refuses `-validator` unless there is a blueprint, as input or as output.
  Input read(StringRef path, bool needsTypes = false, bool writesBlueprint = false) const;

  std::optional<Format> format;
  Dialect dialect = Dialect::Unknown;
  std::string validator;
  std::vector<std::string> parameters;
  std::optional<unsigned> protocol;
  std::optional<unsigned> ledgerLanguage;
};

/// Entries of a blueprint that have one script.
using Validators = SmallVector<plutus::Blueprint::Validator *>;

/// Those that `-validator` names, or else all, by script.
std::vector<Validators> selectValidators(plutus::Blueprint &blueprint, StringRef title);
/// Refuses a selection of several scripts.
const Validators &onlyScript(const plutus::Blueprint &blueprint, ArrayRef<Validators> selected);

class Program {
public:
  Program(Context &context, Input &input, const ProgramOptions &options,
          std::vector<Diagnostic> &warnings);
  Program(Context &context, const plutus::Blueprint &blueprint,
          const plutus::Blueprint::Validator &validator, const ProgramOptions &options,
          std::vector<Diagnostic> &warnings);

  /// Refuses a script whose bytes are not fit for the language.
  void checkBytes(unsigned language) const;
  /// Of the module as it now is. While that is the program that was read, these are the bytes that
  /// were given.
  Result<plutus::Script> script() const;
  /// The file, and for a blueprint the title too.
  StringRef name() const { return file; }
  bool hasOwnBytes() const { return given.has_value(); }

  Module module{};
  /// What `-ledger-language` says, or else the file.
  std::optional<unsigned> ledgerLanguage;

private:
  /// Returns the parameters that it applied.
  std::vector<Term *> prepare(const ProgramOptions &options, unsigned languageOfFile);

  std::string file;
  std::optional<plutus::Script> given;
  /// What encoding the module gave when it had just been read.
  std::string flatAsRead;
};

} // namespace fir

#endif
