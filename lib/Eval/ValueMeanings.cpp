// Cardano's multi-asset values.

#include "Eval/Meanings.h"
#include "IR/Integer.h"

#include <map>

namespace fir::meaning {
namespace {

/// Amounts by currency and token.
using Amounts = std::map<std::pair<StringRef, StringRef>, mpz_class>;

Amounts unpack(const Constant *value) {
  Amounts amounts;
  for (const Constant *currency : value->payload()->elements())
    for (const Constant *token : currency->second()->elements())
      amounts[{currency->first()->bytes(), token->first()->bytes()}] = toMpz(token->second());
  return amounts;
}

Type currencyType(Constants &make) { return make.valuePayloadType()->parts[1]; }
Type tokenType(Constants &make) { return currencyType(make)->parts[1]->parts[1]; }

/// Makes a Value of the amounts that are not zero. Null if a key or an amount is too large.
const Constant *pack(Constants &make, Amounts amounts) {
  std::erase_if(amounts, [](const auto &entry) { return entry.second == 0; });
  SmallVector<const Constant *> currencies;
  for (auto entry = amounts.begin(); entry != amounts.end();) {
    StringRef currency = entry->first.first;
    SmallVector<const Constant *> tokens;
    for (; entry != amounts.end() && entry->first.first == currency; ++entry)
      tokens.push_back(make.pair(make.bytes(entry->first.second), fromMpz(make, entry->second)));
    currencies.push_back(make.pair(make.bytes(currency), make.list(tokenType(make), tokens)));
  }
  return make.value(make.list(currencyType(make), currencies));
}

using Conversion = function_ref<const Constant *(const Constant *)>;

/// Turns a list of pairs with byte string keys into a Data map.
const Constant *toMap(Constants &make, const Constant *entries, Conversion convert) {
  SmallVector<const Constant *> items = entries->elements();
  for (const Constant *&item : items)
    item = make.pair(make.data(DataTag::B, item->first()), convert(item->second()));
  return make.data(DataTag::Map, make.list(make.payloadType(DataTag::Map)->parts[1], items));
}

/// The inverse of `toMap`. Null if the Data is no such map, or if `convert` gives null.
const Constant *fromMap(Constants &make, const Constant *data, Type entryType, Conversion convert) {
  if (data->dataTag() != DataTag::Map)
    return nullptr;
  SmallVector<const Constant *> items = data->payload()->elements();
  for (const Constant *&item : items) {
    const Constant *converted = convert(item->second());
    if (!converted || item->first()->dataTag() != DataTag::B)
      return nullptr;
    item = make.pair(item->first()->payload(), converted);
  }
  return make.list(entryType, items);
}

} // namespace

BuiltinResult insertCoin(const Call &call) {
  Amounts amounts = unpack(call[3]);
  amounts[{call[0]->bytes(), call[1]->bytes()}] = toMpz(call[2]);
  return pack(call.make, std::move(amounts));
}

BuiltinResult lookupCoin(const Call &call) {
  return fromMpz(call.make, unpack(call[2])[{call[0]->bytes(), call[1]->bytes()}]);
}

BuiltinResult unionValue(const Call &call) {
  Amounts amounts = unpack(call[0]);
  for (const auto &[asset, amount] : unpack(call[1]))
    amounts[asset] += amount;
  return pack(call.make, std::move(amounts));
}

BuiltinResult valueContains(const Call &call) {
  Amounts held = unpack(call[0]);
  Amounts wanted = unpack(call[1]);
  auto isNegative = [](const auto &entry) { return entry.second < 0; };
  if (llvm::any_of(held, isNegative) || llvm::any_of(wanted, isNegative))
    return failure;
  return call.make.boolean(
      llvm::all_of(wanted, [&](const auto &entry) { return entry.second <= held[entry.first]; }));
}

BuiltinResult scaleValue(const Call &call) {
  Amounts amounts = unpack(call[1]);
  for (auto &[asset, amount] : amounts)
    amount *= toMpz(call[0]);
  return pack(call.make, std::move(amounts));
}

BuiltinResult valueData(const Call &call) {
  Constants &make = call.make;
  if (unpack(call[0]).size() > 40'000)
    return failure;
  return toMap(make, call[0]->payload(), [&](const Constant *tokens) {
    return toMap(make, tokens,
                 [&](const Constant *amount) { return make.data(DataTag::I, amount); });
  });
}

BuiltinResult unValueData(const Call &call) {
  Constants &make = call.make;
  const Constant *entries = fromMap(make, call[0], currencyType(make), [&](const Constant *tokens) {
    return fromMap(make, tokens, tokenType(make), [](const Constant *amount) {
      return amount->dataTag() == DataTag::I ? amount->payload() : nullptr;
    });
  });
  return entries ? make.value(entries) : nullptr;
}

BuiltinResult policies(const Call &call) {
  SmallVector<const Constant *> keys = call[0]->payload()->elements();
  for (const Constant *&key : keys)
    key = key->first();
  return call.make.list(call.make.types.byteString(), keys);
}

BuiltinResult assetCount(const Call &call) {
  return call.make.integer(int64_t(unpack(call[0]).size()));
}

} // namespace fir::meaning
