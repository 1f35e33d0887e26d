// Finds out what a file holds, and reads it.

#include "Driver/Formats.h"
#include "Plutus/Formats/Blueprint.h"
#include "Support/Files.h"
#include "Support/Limits.h"
#include "Support/TooDeep.h"
#include "fir/Plutus/Ledger.h"
#include "fir/Sema/Check.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace fir {
namespace {

using plutus::Script;

/// To improve an error, the file is tried in every format. That is skipped above this size.
constexpr size_t maxBytesToGuessAt = 64 * limits::mebibyte;

/// Whether the script starts like a flat program of version 1.0.0 or 1.1.0.
bool holdsFlat(Result<Script> script) {
  return script && (StringRef(script->flat()).starts_with(StringRef("\1\0\0", 3)) ||
                    StringRef(script->flat()).starts_with(StringRef("\1\1\0", 3)));
}

bool isNumber(StringRef text) { return llvm::all_of(text.trim(), llvm::isDigit); }

/// The contents as text, or an empty string if they are not text.
std::string asText(StringRef bytes) {
  auto text = decodeText("", llvm::MemoryBuffer::getMemBufferCopy(bytes));
  return text ? (*text)->getBuffer().str() : "";
}

void warn(Input &input, const Twine &message) {
  input.warnings.push_back({.message = message.str(), .file = input.name, .isWarning = true});
}

/// Flat does not say whether it has names, so both readings are tried.
Module loadFlat(Context &context, Input &input, const Script &script) {
  auto read = [&](bool isNamed) {
    return isNamed ? plutus::readNamedFlat(context, script.flat(), input.name)
                   : plutus::readFlat(context, script.flat(), input.name);
  };
  bool isBare = input.format == Format::Flat || input.format == Format::NamedFlat;
  bool isNamed = input.format == Format::NamedFlat;
  Result<Module> module = read(isNamed);
  if (!module) {
    Result<Module> other = input.format == Format::Envelope ? module : read(!isNamed);
    if (!other)
      return module.take();
    module = other;
    isNamed = !isNamed;
  } else if (isBare && !input.isFormatGiven) {
    if (Result<Module> other = read(!isNamed);
        other && Script::encode(*other).take().flat() != Script::encode(*module).take().flat())
      warn(input, "this is read as " + describe(input.format) + ", but is also " +
                      describe(isNamed ? Format::Flat : Format::NamedFlat) +
                      "; choose with -input-format=flat or -input-format=named-flat");
  }
  if (!isNamed)
    input.script = script;
  else if (!isBare)
    warn(input, "this script holds names, which the chain does not take; they are dropped, so its "
                "size and hash are not those of these bytes");
  return *module;
}

Module loadText(Context &context, Input &input) {
  llvm::MemoryBuffer &text = *input.contents;
  Source source = context.addSource(input.name, std::move(input.contents), input.firstLine);
  Module module = input.format == Format::Uplc
                      ? parseUplc(context, source, input.dialect, input.warnings).take()
                      : parse(context, source, syntaxOf(input.format)).take();
  // Release the text's pages: only a diagnostic would read them again.
  releasePages(text);
  return module;
}

Module loadUnchecked(Context &context, Input &input) {
  StringRef bytes = input.contents->getBuffer();
  StringRef name = input.name;
  switch (input.format) {
  case Format::Fir:
  case Format::Pir:
  case Format::Uplc:
    return loadText(context, input);
  case Format::PirFlat:
    return plutus::readPirFlat(context, bytes, name).take();
  case Format::Flat:
  case Format::NamedFlat:
    // If the file does not start with a version, `readFlat` gives the clearer error.
    return bytes.starts_with("\1") ? loadFlat(context, input, Script::fromBytes(bytes, name).take())
                                   : plutus::readFlat(context, bytes, name).take();
  case Format::Cbor:
    return loadFlat(context, input, Script::fromBytes(bytes, name).take());
  case Format::CborHex:
    return loadFlat(context, input, Script::fromHex(bytes, name).take());
  case Format::Envelope:
    return loadFlat(context, input, Script::fromEnvelope(bytes, name, input.ledgerLanguage).take());
  case Format::Blueprint:
    break;
  }
  fail(Blame::Usage, "a blueprint cannot stand here");
}

bool readsAs(StringRef bytes, Format format) {
  if (format == Format::Blueprint)
    return plutus::Blueprint::isBlueprint(asText(bytes));
  llvm::SaveAndRestore<function_ref<void(const Diagnostic &)>> onlyTrying(onTooDeep, nullptr);
  return bool(attempt([&] {
    Context scratch;
    Input input = Input::of("", llvm::MemoryBuffer::getMemBufferCopy(bytes), format);
    loadUnchecked(scratch, input);
  }));
}

/// For an error message: what else the bytes look like, or an empty string.
std::string formatHint(StringRef bytes, Format tried) {
  if (bytes.size() > maxBytesToGuessAt)
    return "";
  for (unsigned index = 0; index <= unsigned(Format::PirFlat); ++index)
    if (auto format = Format(index);
        format != tried && !(format == Format::Fir && isNumber(bytes)) && readsAs(bytes, format))
      return ("\n  The file looks like " + describe(format) +
              "; pass -input-format=" + nameOf(format) + ".")
          .str();
  Context scratch;
  std::string text = asText(bytes);
  if (plutus::ProtocolParameters::read(text, ""))
    return "\n  The file looks like a cost model, which goes after fir-run's -cost-model.";
  if (plutus::readDataJson(scratch, text, "") ||
      (tried == Format::Cbor && plutus::readDataCbor(scratch, bytes, "")))
    return "\n  The file looks like Data, which is an argument and not a program.";
  return "";
}

/// Guesses the format from how the text starts. No realistic FIR program fits the other patterns.
Format formatOfText(StringRef contents, bool needsTypes) {
  StringRef text = contents.trim();
  if (text.starts_with("{") && text.drop_front().ltrim().starts_with("\""))
    return Format::Envelope;
  if (!text.empty() && llvm::isDigit(text.front()) && !isNumber(text) &&
      holdsFlat(Script::fromHex(text, "")))
    return Format::CborHex;
  if (text.starts_with("(") && text.drop_front().ltrim().starts_with("program"))
    return (needsTypes && readsAs(contents, Format::Pir)) || !readsAs(contents, Format::Uplc)
               ? Format::Pir
               : Format::Uplc;
  return text.find_first_of("([{") == 0 && readsAs(contents, Format::Pir) ? Format::Pir
                                                                          : Format::Fir;
}

/// Guesses a binary format, or returns nothing if the bytes are none of those.
std::optional<Format> formatOfBinary(StringRef bytes) {
  if (bytes.starts_with("\1"))
    return readsAs(bytes, Format::Flat) || !readsAs(bytes, Format::PirFlat) ? Format::Flat
                                                                            : Format::PirFlat;
  return holdsFlat(Script::fromBytes(bytes, "")) ? std::optional(Format::Cbor) : std::nullopt;
}

} // namespace

Input Input::read(StringRef path, std::optional<Format> format, bool needsTypes) {
  return of(path == "-" ? "<stdin>" : path, readFile(path), format, needsTypes);
}

Input Input::of(StringRef name, std::unique_ptr<llvm::MemoryBuffer> bytes,
                std::optional<Format> given, bool needsTypes) {
  std::optional<Format> format = given ? given : formatOfName(name);
  if (!format)
    format = formatOfBinary(bytes->getBuffer());
  // OpShin and others save hexadecimal as `.cbor`. Binary CBOR is never valid hexadecimal text.
  if (!given && format == Format::Cbor && Script::fromHex(asText(bytes->getBuffer()), ""))
    format = Format::CborHex;
  if (!format || !isBinary(*format))
    bytes = decodeText(name, std::move(bytes)).take();

  StringRef contents = bytes->getBuffer();
  Input input{.name = name.str(),
              .format = format ? *format : formatOfText(contents, needsTypes),
              .contents = std::move(bytes),
              .isFormatGiven = given.has_value()};
  if (!given && input.format == Format::Envelope && plutus::Blueprint::isBlueprint(contents))
    input.format = Format::Blueprint;
  if (!format && input.format == Format::Fir && isNumber(contents) &&
      readsAs(contents, Format::CborHex))
    warn(input, "this is read as an integer, but is also a script in hexadecimal; choose with "
                "-input-format=fir or -input-format=cbor-hex");
  return input;
}

Module Input::load(Context &context) {
  plutus::installCryptography(context);
  StringRef bytes = contents->getBuffer();
  Result<Module> module = attempt([&] { return loadUnchecked(context, *this); });
  if (!module) {
    Diagnostic error = module.error();
    if (error.blame == Blame::Input)
      error.message = StringRef(error.message).rtrim().str() + formatHint(bytes, format);
    throw Diagnostic(std::move(error));
  }
  if (!module->isErased)
    check(*module).take();
  return *module;
}

} // namespace fir
