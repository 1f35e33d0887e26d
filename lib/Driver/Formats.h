// The formats in which the tools read and write programs.

#ifndef FIR_LIB_DRIVER_FORMATS_H
#define FIR_LIB_DRIVER_FORMATS_H

#include "Driver/CommandLine.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/Support/MemoryBuffer.h"

namespace fir {

/// `NamedFlat` and `PirFlat` are input only. The predicates below depend on this order.
enum class Format : uint8_t {
  Fir,
  Pir,
  Uplc,
  Flat,
  CborHex,
  Cbor,
  Envelope,
  Blueprint,
  NamedFlat,
  PirFlat
};

StringRef nameOf(Format format);
/// A phrase for messages, such as "a script in flat".
StringRef describe(Format format);
inline bool isUntyped(Format format) {
  return format >= Format::Uplc && format <= Format::NamedFlat;
}
inline bool isText(Format format) { return format <= Format::Uplc; }
inline bool isBinary(Format format) {
  return format == Format::Flat || format == Format::Cbor || format >= Format::NamedFlat;
}
/// The syntax of a format that `isText`.
inline Syntax syntaxOf(Format format) {
  return std::array{Syntax::Fir, Syntax::Pir, Syntax::Uplc}[size_t(format)];
}
/// The format that a file's extension suggests.
std::optional<Format> formatOfName(StringRef path);

void addInputFormatFlag(CommandLine &flags, std::optional<Format> &format);
void addEmitFlag(CommandLine &flags, std::optional<Format> &format);

/// An input file, or a part of one. Text has been converted to UTF-8.
struct Input {
  /// Without a `format`, the file's name decides, or else its contents. Text that is valid both as
  /// Plutus IR and as untyped code is taken for Plutus IR if `needsTypes`.
  static Input read(StringRef path, std::optional<Format> format, bool needsTypes = false);
  static Input of(StringRef name, std::unique_ptr<llvm::MemoryBuffer> bytes,
                  std::optional<Format> format, bool needsTypes = false);

  /// Parses and checks the program, and may move `contents` into the context. Blueprints are
  /// refused: `Program` loads those.
  Module load(Context &context);

  std::string name;
  Format format;
  std::unique_ptr<llvm::MemoryBuffer> contents;
  unsigned firstLine = 1;
  /// Whether the user chose the format, in which case an ambiguous file gets no warning.
  bool isFormatGiven = false;
  Dialect dialect = Dialect::Unknown;

  // These are set by loading.

  /// The Plutus version that the file states, or 0.
  unsigned ledgerLanguage = 0;
  /// The script's original bytes, if the format has them.
  std::optional<plutus::Script> script{};
  std::vector<Diagnostic> warnings{};
};

std::string readText(StringRef path);
/// Writes a program in any output format except a blueprint.
std::string render(const Module &module, Format format, unsigned ledgerLanguage);
std::string render(const plutus::Script &script, Format format, unsigned ledgerLanguage);

} // namespace fir

#endif
