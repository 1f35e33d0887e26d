// The formats in which the tools read and write programs.

#ifndef FIR_LIB_DRIVER_FORMATS_H
#define FIR_LIB_DRIVER_FORMATS_H

#include "Driver/CommandLine.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/Support/MemoryBuffer.h"

namespace fir {

/// The last two are only read.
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
/// What it holds, in words.
StringRef describe(Format format);
inline bool isUntyped(Format format) {
  return format >= Format::Uplc && format <= Format::NamedFlat;
}
inline bool isText(Format format) { return format <= Format::Uplc; }
inline bool isBinary(Format format) {
  return format == Format::Flat || format == Format::Cbor || format >= Format::NamedFlat;
}
/// From the extension.
std::optional<Format> formatOfName(StringRef path);

void addInputFormatFlag(CommandLine &flags, std::optional<Format> &format);
void addEmitFlag(CommandLine &flags, std::optional<Format> &format);

/// A file, or a part of one. Text is UTF-8 by now.
struct Input {
  /// The format comes from the name if it is not given, and failing that, from the contents.
  /// Text that is both Plutus IR and untyped code counts as the first if `needsTypes`.
  static Input read(StringRef path, std::optional<Format> format, bool needsTypes = false);
  static Input of(StringRef name, std::unique_ptr<llvm::MemoryBuffer> bytes,
                  std::optional<Format> format, bool needsTypes = false);

  /// Parses and checks the program. The context takes the contents. A blueprint holds several
  /// programs, and is no input for this; see `Program`.
  Module load(Context &context);

  std::string name;
  Format format;
  std::unique_ptr<llvm::MemoryBuffer> contents;
  unsigned firstLine = 1;
  /// Whether the user chose the format, which settles any doubt about it.
  bool isFormatGiven = false;
  Dialect dialect = Dialect::Unknown;

  // These are set by loading.

  /// If the file says.
  unsigned ledgerLanguage = 0;
  /// If the file holds a script's bytes.
  std::optional<plutus::Script> script{};
  std::vector<Diagnostic> warnings{};
};

std::string readText(StringRef path);
/// In any format but a blueprint.
std::string render(const Module &module, Format format, unsigned ledgerLanguage);
std::string render(const plutus::Script &script, Format format, unsigned ledgerLanguage);

} // namespace fir

#endif
