// Data in cardano-cli's detailed JSON schema.

#include "IR/Integer.h"
#include "Plutus/Formats/Json.h"
#include "fir/Plutus/Plutus.h"

namespace fir::plutus {
namespace {

struct DataReader {
  const Constant *data(const Json &value) const {
    checkStack();
    size_t size = value.kind == Json::Object ? value.items.size() : 0;
    if (size == 2 && json.find(value, "constructor") && json.find(value, "fields")) {
      const Constant *index = tag(json.get(value, "constructor"));
      const Constant *fields = sequence(json.get(value, "fields"), DataTag::List);
      return constants.data(DataTag::Constr, constants.pair(index, fields));
    }
    StringRef key = size == 1 ? StringRef(value.items[0].key) : "";
    if (key == "int")
      return constants.data(DataTag::I, fromMpz(constants, json.integer(value.items[0])));
    if (key == "bytes")
      return constants.data(DataTag::B, constants.bytes(json.bytes(value.items[0])));
    if (key != "list" && key != "map")
      json.fail(
          value,
          R"(expected an object with "int", "bytes", "list" or "map", or with "constructor" and "fields")");
    DataTag form = key == "map" ? DataTag::Map : DataTag::List;
    return constants.data(form, sequence(value.items[0], form));
  }

  const Constant *tag(const Json &value) const {
    mpz_class index = json.integer(value);
    if (!index.fits_ulong_p())
      json.fail(value, "expected a number from 0 to 2^64 - 1");
    return fromMpz(constants, index);
  }

  const Constant *entry(const Json &value) const {
    if (value.items.size() != 2 || !json.find(value, "k") || !json.find(value, "v"))
      json.fail(value, R"(expected an object with "k" and "v")");
    const Constant *key = data(json.get(value, "k"));
    return constants.pair(key, data(json.get(value, "v")));
  }

  const Constant *sequence(const Json &value, DataTag form) const {
    SmallVector<const Constant *> items;
    for (const Json &item : json.array(value))
      items.push_back(form == DataTag::Map ? entry(item) : data(item));
    return constants.list(constants.payloadType(form)->parts[1], items);
  }

  Constants &constants;
  const JsonDocument &json;
};

} // namespace

Result<const Constant *> readDataJson(Context &context, StringRef text, StringRef file) {
  return attempt([&] {
    JsonDocument json(text, file);
    return DataReader{context.constants, json}.data(json.root());
  });
}

} // namespace fir::plutus
