// Scripts as the ledger and cardano-cli hold them.

#include "Plutus/Formats/Script.h"

#include "Plutus/Crypto/Cryptography.h"
#include "Plutus/Formats/Cbor.h"

#include "absl/strings/str_cat.h"
#include "llvm/ADT/StringExtras.h"

namespace fir::plutus {
namespace {

[[noreturn]] void refuse(StringRef file, const Twine &message) {
  throw Diagnostic{Blame::Input, message.str(), file.str()};
}

/// Flat starts with the byte 1, its major version, and no CBOR byte string does.
bool isFlat(StringRef bytes) { return bytes.starts_with("\x01"); }

/// Skips white space and a leading `0x`, since other tools write both.
std::string bytesOfHex(StringRef text, StringRef file) {
  StringRef written = text.trim();
  written.consume_front_insensitive("0x");
  std::string digits;
  for (const char &c : written) {
    if (llvm::isHexDigit(c))
      digits += c;
    else if (!llvm::isSpace(c))
      refuse(file, "at byte " + Twine(&c - text.data()) + ": expected a hexadecimal digit");
  }
  if (digits.empty())
    refuse(file, "the input is empty; expected hexadecimal digits");
  if (digits.size() % 2 != 0)
    refuse(file, "expected an even number of hexadecimal digits");
  return llvm::fromHex(digits);
}

} // namespace

Script::Script(std::string flat) : flatBytes(std::move(flat)), head(cborBytesHead(flatBytes)) {}

Result<Script> Script::fromBytes(StringRef bytes, StringRef file) {
  return attempt([&] {
    if (isFlat(bytes))
      return Script(bytes.str());
    std::optional<CborBytes> string = splitCborBytes(bytes);
    if (!string)
      refuse(file, bytes.empty() ? "the file is empty"
                                 : "at byte 0: expected one whole CBOR byte string");
    // Some tools wrap the script in a second CBOR string. That one is not part of the script, and
    // does not count toward its size or hash.
    if (std::optional<CborBytes> inner = splitCborBytes(string->contents)) {
      if (!string->rest.empty())
        refuse(file, "at byte " + Twine(bytes.size() - string->rest.size()) +
                         ": there are bytes after the outer CBOR string");
      if (splitCborBytes(inner->contents))
        refuse(file, "the script is wrapped in more than two CBOR strings");
      string = inner;
    }
    Script script(string->contents.str());
    script.head = string->head;
    script.trailingBytes = string->rest;
    return script;
  });
}

Result<Script> Script::fromHex(StringRef text, StringRef file) {
  return attempt([&] { return fromBytes(bytesOfHex(text, file), file).take(); });
}

Script readScriptField(const JsonDocument &json, const Json &hex) {
  Result<Script> script = attempt([&] {
    std::string bytes = bytesOfHex(json.string(hex), "");
    if (isFlat(bytes))
      refuse("", "expected a script in a CBOR byte string, and found bare flat");
    return Script::fromBytes(bytes, "").take();
  });
  if (!script && script.error().file.empty())
    json.fail(hex, script.error().message);
  return script.take();
}

Result<Script> Script::fromEnvelope(StringRef text, StringRef file, unsigned &ledgerLanguage) {
  return attempt([&] {
    JsonDocument json(text, file);
    const Json *type = json.find(json.root(), "type");
    const Json *hex = json.find(json.root(), "cborHex");
    StringRef name = type ? StringRef(type->text) : "";
    if (!hex || !name.consume_front("PlutusScriptV") || name.size() != 1 || name < "1" ||
        name > "3")
      refuse(
          file,
          R"(expected an envelope, with "cborHex" and a "type" from "PlutusScriptV1" to "PlutusScriptV3")" +
              (hex && type ? ", and found the type " + quoted(type->text) : ""));
    ledgerLanguage = name[0] - '0';
    return readScriptField(json, *hex);
  });
}

std::string Script::cbor() const { return head + flatBytes + trailingBytes; }

// An envelope wraps the script's CBOR in a second CBOR string, as cardano-cli does.
std::string Script::envelope(unsigned ledgerLanguage) const {
  std::string bytes = cbor();
  return absl::StrCat("{\n    \"type\": \"PlutusScriptV", ledgerLanguage,
                      "\",\n    \"description\": \"\",\n    \"cborHex\": \"",
                      llvm::toHex(cborBytesHead(bytes) + bytes, /*LowerCase=*/true), "\"\n}\n");
}

std::string Script::hash(unsigned ledgerLanguage) const {
  return llvm::toHex(blake2b(char(ledgerLanguage) + cbor(), 28), /*LowerCase=*/true);
}

Result<> Script::checkEnd(unsigned ledgerLanguage, StringRef file) const {
  if (trailingBytes.empty() || ledgerLanguage < 3)
    return {};
  return Diagnostic{Blame::Input,
                    absl::StrCat(trailingBytes.size(),
                                 trailingBytes.size() == 1 ? " byte follows" : " bytes follow",
                                 " the script, which Plutus V3 does not allow; only V1 and V2 do"),
                    file.str()};
}

Result<Module> readCborHex(Context &context, StringRef text, StringRef file) {
  return attempt(
      [&] { return readFlat(context, Script::fromHex(text, file).take().flat(), file).take(); });
}

Result<Module> readEnvelope(Context &context, StringRef text, StringRef file,
                            unsigned *ledgerLanguage) {
  return attempt([&] {
    unsigned language = 0;
    Script script = Script::fromEnvelope(text, file, language).take();
    script.checkEnd(language, file).take();
    if (ledgerLanguage)
      *ledgerLanguage = language;
    return readFlat(context, script.flat(), file).take();
  });
}

} // namespace fir::plutus
