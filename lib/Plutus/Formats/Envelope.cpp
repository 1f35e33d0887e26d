// Scripts as the ledger and cardano-cli hold them.

#include "Plutus/Crypto/Cryptography.h"
#include "Plutus/Formats/Cbor.h"
#include "Plutus/Formats/Json.h"
#include "fir/Plutus/Plutus.h"

#include "absl/strings/str_cat.h"
#include "llvm/ADT/StringExtras.h"

namespace fir::plutus {

std::string Script::cbor() const { return wrapCborBytes(flatBytes); }

// The envelope holds the CBOR of the ledger's script, which is CBOR already.
std::string Script::envelope(unsigned ledgerLanguage) const {
  return absl::StrCat("{\n    \"type\": \"PlutusScriptV", ledgerLanguage,
                      "\",\n    \"description\": \"\",\n    \"cborHex\": \"",
                      llvm::toHex(wrapCborBytes(cbor()), /*LowerCase=*/true), "\"\n}\n");
}

std::string Script::hash(unsigned ledgerLanguage) const {
  return llvm::toHex(blake2b(char(ledgerLanguage) + cbor(), 28), /*LowerCase=*/true);
}

Result<Module> readCborHex(Context &context, StringRef text, StringRef file) {
  std::string bytes;
  text = text.trim();
  if (text.empty())
    return Diagnostic{Blame::Input, "the input is empty; expected hexadecimal digits", file.str()};
  if (size_t stray = text.find_if_not(llvm::isHexDigit); stray != StringRef::npos)
    return Diagnostic{Blame::Input,
                      absl::StrCat("at byte ", stray, ": expected a hexadecimal digit"),
                      file.str()};
  if (text.size() % 2 != 0 || !llvm::tryGetFromHex(text, bytes))
    return Diagnostic{Blame::Input, "expected an even number of hexadecimal digits", file.str()};
  std::optional<StringRef> inner = unwrapCborBytes(bytes);
  if (!inner)
    return Diagnostic{Blame::Input, "at byte 0: expected one whole CBOR byte string", file.str()};
  // Tools differ on whether they wrap once or twice. Flat starts with 1, which is no byte string.
  return readFlat(context, unwrapCborBytes(*inner).value_or(*inner), file);
}

Result<Module> readEnvelope(Context &context, StringRef text, StringRef file,
                            unsigned *ledgerLanguage) {
  return attempt([&] {
    llvm::json::Value json = parseJson(text, file);
    const llvm::json::Object *object = json.getAsObject();
    StringRef type = object ? object->getString("type").value_or("") : "";
    std::optional<StringRef> hex = object ? object->getString("cborHex") : std::nullopt;
    unsigned language = 0;
    if (!hex || !type.consume_front("PlutusScriptV") || type.getAsInteger(10, language) ||
        language < 1 || language > 3)
      throw Diagnostic{
          Blame::Input,
          R"(expected an envelope, with "cborHex" and a "type" from "PlutusScriptV1" to "PlutusScriptV3")",
          file.str()};
    if (ledgerLanguage)
      *ledgerLanguage = language;
    return readCborHex(context, *hex, file).take();
  });
}

} // namespace fir::plutus
