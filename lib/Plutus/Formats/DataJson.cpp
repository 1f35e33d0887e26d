// Data in cardano-cli's detailed JSON schema.

#include "IR/Integer.h"
#include "Plutus/Formats/Json.h"
#include "fir/Plutus/Plutus.h"

#include "llvm/ADT/StringExtras.h"

namespace fir::plutus {
namespace {

namespace json = llvm::json;

class DataReader {
public:
  DataReader(Constants &constants, StringRef file) : constants(constants), file(file) {}

  const Constant *data(const json::Value &value) {
    checkStack();
    const json::Object *object = value.getAsObject();
    size_t size = object ? object->size() : 0;
    if (size == 2 && object->get("constructor") && object->get("fields")) {
      const Constant *index =
          within("constructor", [&] { return tag(*object->get("constructor")); });
      return constants.data(DataTag::Constr,
                            constants.pair(index, sequence(*object, "fields", DataTag::List)));
    }
    StringRef key = size == 1 ? StringRef(object->begin()->first) : "";
    if (key == "int")
      return constants.data(DataTag::I,
                            within(key, [&] { return integer(object->begin()->second); }));
    if (key == "bytes")
      return constants.data(DataTag::B,
                            within(key, [&] { return bytes(object->begin()->second); }));
    if (key != "list" && key != "map")
      fail(
          R"(expected an object with "int", "bytes", "list" or "map", or with "constructor" and "fields")");
    DataTag form = key == "map" ? DataTag::Map : DataTag::List;
    return constants.data(form, sequence(*object, key, form));
  }

private:
  [[noreturn]] void fail(const Twine &message) const {
    constexpr size_t shown = 12;
    std::string place =
        (path.size() > shown ? "$..." : "$") + llvm::join(ArrayRef(path).take_back(shown), "");
    throw Diagnostic{Blame::Input, ("at " + place + ": " + message).str(), file.str()};
  }

  const Constant *within(const Twine &key, function_ref<const Constant *()> read) {
    path.push_back(("." + key).str());
    const Constant *result = read();
    path.pop_back();
    return result;
  }

  const Constant *integer(const json::Value &value) {
    if (StringRef digits = value.getAsString().value_or(""); digits.consume_front(longIntegerMark))
      if (mpz_class number; number.set_str(digits.str(), 10) == 0)
        return fromMpz(constants, number);
    // A double this large has been rounded.
    std::optional<int64_t> small =
        std::abs(value.getAsNumber().value_or(0)) <= 1e18 ? value.getAsInteger() : std::nullopt;
    if (!small)
      fail("expected an integer");
    return constants.integer(*small);
  }

  const Constant *tag(const json::Value &value) {
    const Constant *index = integer(value);
    if (IntegerView view(index); view.sign() < 0 || view.bits() > 64)
      fail("expected a number from 0 to 2^64 - 1");
    return index;
  }

  const Constant *bytes(const json::Value &value) {
    std::optional<StringRef> digits = value.getAsString();
    std::string raw;
    if (!digits || digits->size() % 2 != 0 || !llvm::tryGetFromHex(*digits, raw))
      fail("expected a string with an even number of hexadecimal digits");
    return constants.bytes(raw);
  }

  const Constant *entry(const json::Value &value) {
    const json::Object *object = value.getAsObject();
    if (!object || object->size() != 2 || !object->get("k") || !object->get("v"))
      fail(R"(expected an object with "k" and "v")");
    const Constant *key = within("k", [&] { return data(*object->get("k")); });
    return constants.pair(key, within("v", [&] { return data(*object->get("v")); }));
  }

  const Constant *sequence(const json::Object &object, StringRef key, DataTag form) {
    const json::Array *array = object.getArray(key);
    if (!array)
      fail("expected an array under \"" + key + "\"");
    SmallVector<const Constant *> items;
    for (const json::Value &item : *array)
      items.push_back(within(key + "[" + Twine(items.size()) + "]",
                             [&] { return form == DataTag::Map ? entry(item) : data(item); }));
    return constants.list(constants.payloadType(form)->parts[1], items);
  }

  Constants &constants;
  StringRef file;
  std::vector<std::string> path;
};

} // namespace

Result<const Constant *> readDataJson(Context &context, StringRef text, StringRef file) {
  return attempt([&] { return DataReader(context.constants, file).data(parseJson(text, file)); });
}

} // namespace fir::plutus
