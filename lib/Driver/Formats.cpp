#include "Driver/Formats.h"

#include "IR/Files.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"

namespace fir {
namespace {

constexpr StringRef formatNames[] = {"fir",      "pir",      "uplc",    "flat",
                                     "cbor-hex", "envelope", "pir-flat"};

std::optional<Format> formatOfName(StringRef path) {
  return llvm::StringSwitch<std::optional<Format>>(llvm::sys::path::extension(path))
      .CaseLower(".fir", Format::Fir)
      .CasesLower(".pir", ".plc", Format::Pir)
      .CaseLower(".pir-flat", Format::PirFlat)
      .CaseLower(".uplc", Format::Uplc)
      .CasesLower(".flat", ".uplc-flat", Format::Flat)
      .CasesLower(".cbor-hex", ".hex", Format::CborHex)
      .CasesLower(".plutus", ".json", Format::Envelope)
      .Default(std::nullopt);
}

/// No FIR program that a person would write starts in any of these ways.
Format formatOfContents(StringRef contents, bool needsTypes) {
  if (contents.starts_with("\x01"))
    return Format::Flat;
  StringRef text = contents.trim();
  if (text.starts_with("{\"") || (text.starts_with("{") && text.contains("\"cborHex\"")))
    return Format::Envelope;
  if ((text.starts_with("4") || text.starts_with("5")) && text.substr(2, 12).contains("010") &&
      llvm::all_of(text, llvm::isHexDigit) && !llvm::all_of(text, llvm::isDigit))
    return Format::CborHex;
  auto parsesAs = [&](Syntax syntax) {
    Context scratch;
    return bool(parse(scratch, contents, syntax));
  };
  if (text.starts_with("(") && text.drop_front().ltrim().starts_with("program"))
    return (needsTypes && parsesAs(Syntax::Pir)) || !parsesAs(Syntax::Uplc) ? Format::Pir
                                                                            : Format::Uplc;
  return text.find_first_of("([{") == 0 && parsesAs(Syntax::Pir) ? Format::Pir : Format::Fir;
}

} // namespace

StringRef nameOf(Format format) { return formatNames[unsigned(format)]; }

void addInputFormatFlag(CommandLine &flags, std::optional<Format> &format) {
  flags.choice("input-format", ArrayRef(formatNames), "Default: from the file's name",
               [&format](size_t index) { format = Format(index); });
}

void addEmitFlag(CommandLine &flags, std::optional<Format> &format) {
  flags.choice("emit", ArrayRef(formatNames).drop_back(),
               "Default: fir. The last four are Untyped Plutus Core",
               [&format](size_t index) { format = Format(index); });
}

Input Input::read(StringRef path, std::optional<Format> format, bool needsTypes) {
  Input input{path == "-" ? "<stdin>" : path.str(), Format::Fir, readFile(path)};
  if (!format)
    format = formatOfName(path);
  if (format ? !isBinary(*format) : !input.contents->getBuffer().starts_with("\x01"))
    input.contents = decodeText(input.name, std::move(input.contents)).take();
  input.format = format ? *format : formatOfContents(input.contents->getBuffer(), needsTypes);
  return input;
}

Module Input::load(Context &context) {
  plutus::installCryptography(context);
  StringRef bytes = contents->getBuffer();
  auto parseAs = [&](Syntax syntax) {
    llvm::MemoryBuffer &text = *contents;
    Result<Module> parsed =
        parse(context, context.addSource(name, std::move(contents), firstLine), syntax);
    // Only a diagnostic will look at it again.
    text.dontNeedIfMmap();
    return parsed;
  };
  Result<Module> module = format == Format::Fir       ? parseAs(Syntax::Fir)
                          : format == Format::Pir     ? parseAs(Syntax::Pir)
                          : format == Format::Uplc    ? parseAs(Syntax::Uplc)
                          : format == Format::PirFlat ? plutus::readPirFlat(context, bytes, name)
                          : format == Format::Flat    ? plutus::readFlat(context, bytes, name)
                          : format == Format::CborHex
                              ? plutus::readCborHex(context, bytes, name)
                              : plutus::readEnvelope(context, bytes, name, &ledgerLanguage);
  Module loaded = module.take();
  if (!loaded.isErased)
    check(loaded).take();
  return loaded;
}

std::string readText(StringRef path) {
  return decodeText(path, readFile(path)).take()->getBuffer().str();
}

std::string render(const Module &module, Format format, unsigned ledgerLanguage) {
  if (format == Format::Fir || format == Format::Pir || format == Format::Uplc)
    return print(module, format == Format::Fir   ? Syntax::Fir
                         : format == Format::Pir ? Syntax::Pir
                                                 : Syntax::Uplc)
        .take();
  plutus::Script script = plutus::Script::encode(module).take();
  if (format == Format::Flat)
    return script.flat();
  return format == Format::CborHex ? llvm::toHex(script.cbor(), /*LowerCase=*/true) + "\n"
                                   : script.envelope(ledgerLanguage);
}

} // namespace fir
