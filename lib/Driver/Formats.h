// The formats in which the tools read and write programs.

#ifndef FIR_LIB_DRIVER_FORMATS_H
#define FIR_LIB_DRIVER_FORMATS_H

#include "Driver/CommandLine.h"
#include "fir/IR/Context.h"

#include "llvm/Support/MemoryBuffer.h"

namespace fir {

enum class Format : uint8_t { Fir, Pir, Uplc, Flat, CborHex, Envelope, PirFlat };

StringRef nameOf(Format format);
inline bool isUntyped(Format format) {
  return format >= Format::Uplc && format <= Format::Envelope;
}
inline bool isBinary(Format format) { return format == Format::Flat || format == Format::PirFlat; }

void addInputFormatFlag(CommandLine &flags, std::optional<Format> &format);
void addEmitFlag(CommandLine &flags, std::optional<Format> &format);

/// A file, or a part of one. Text is UTF-8 by now.
struct Input {
  /// The format comes from the name if it is not given, and failing that, from the contents.
  /// Text that is both Plutus IR and untyped code counts as the first if `needsTypes`.
  static Input read(StringRef path, std::optional<Format> format, bool needsTypes = false);

  /// Parses and checks the program. The context takes the contents.
  Module load(Context &context);

  std::string name;
  Format format;
  std::unique_ptr<llvm::MemoryBuffer> contents;
  unsigned firstLine = 1;
  /// Set by loading an envelope.
  unsigned ledgerLanguage = 0;
};

std::string readText(StringRef path);
std::string render(const Module &module, Format format, unsigned ledgerLanguage);

} // namespace fir

#endif
