#include "Driver/Formats.h"

#include "Support/Files.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"

namespace fir {
namespace {

constexpr StringRef formatNames[] = {"fir",  "pir",      "uplc",      "flat",       "cbor-hex",
                                     "cbor", "envelope", "blueprint", "named-flat", "pir-flat"};
constexpr StringRef formatDescriptions[] = {
    "FIR's own notation",      "Plutus IR as text",       "Untyped Plutus Core as text",
    "a script in flat",        "a script in hexadecimal", "a script in binary CBOR",
    "a script in an envelope", "a CIP-57 blueprint",      "a script in flat, with names",
    "binary Plutus IR"};

} // namespace

StringRef nameOf(Format format) { return formatNames[unsigned(format)]; }
StringRef describe(Format format) { return formatDescriptions[unsigned(format)]; }

std::optional<Format> formatOfName(StringRef path) {
  return llvm::StringSwitch<std::optional<Format>>(llvm::sys::path::extension(path))
      .CaseLower(".fir", Format::Fir)
      .CasesLower(".pir", ".plc", Format::Pir)
      .CaseLower(".pir-flat", Format::PirFlat)
      .CaseLower(".uplc", Format::Uplc)
      .CaseLower(".flat", Format::Flat)
      .CaseLower(".uplc-flat", Format::NamedFlat)
      .CasesLower(".cbor-hex", ".hex", Format::CborHex)
      .CaseLower(".cbor", Format::Cbor)
      .CasesLower(".plutus", ".json", Format::Envelope)
      .Default(std::nullopt);
}

void addInputFormatFlag(CommandLine &flags, std::optional<Format> &format) {
  flags.choice("input-format", ArrayRef(formatNames), "Default: from the file's name",
               [&format](size_t index) { format = Format(index); });
}

void addEmitFlag(CommandLine &flags, std::optional<Format> &format) {
  flags.choice("emit", ArrayRef(formatNames).drop_back(2),
               "Default: from the name after -o, or else fir. From uplc on, they are untyped",
               [&format](size_t index) { format = Format(index); });
}

std::string readText(StringRef path) {
  return decodeText(path, readFile(path)).take()->getBuffer().str();
}

std::string render(const Module &module, Format format, unsigned ledgerLanguage) {
  if (!isText(format))
    return render(plutus::Script::encode(module).take(), format, ledgerLanguage);
  return print(module, syntaxOf(format)).take();
}

std::string render(const plutus::Script &script, Format format, unsigned ledgerLanguage) {
  switch (format) {
  case Format::Flat:
    return script.flat();
  case Format::Cbor:
    return script.cbor();
  case Format::CborHex:
    return llvm::toHex(script.cbor(), /*LowerCase=*/true) + "\n";
  default:
    return script.envelope(ledgerLanguage);
  }
}

} // namespace fir
