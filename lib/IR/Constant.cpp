#include "fir/IR/Constant.h"

#include "IR/Integer.h"
#include "fir/Support/Arena.h"
#include "fir/Support/Stack.h"

#include "llvm/ADT/Hashing.h"

namespace fir {
namespace {

/// Whether each key of a list of pairs is short, and greater than the one before.
bool hasValueKeys(ArrayRef<const Constant *> entries) {
  for (auto [index, entry] : llvm::enumerate(entries)) {
    StringRef key = entry->first()->bytes();
    if (key.size() > 32 || (index > 0 && entries[index - 1]->first()->bytes() >= key))
      return false;
  }
  return true;
}

} // namespace

mpz_srcptr Constant::view(mpz_ptr storage, mp_limb_t &limb) const {
  if (isBig)
    return mpz_roinit_n(storage, static_cast<const mp_limb_t *>(pointer), small * count);
  limb = small < 0 ? -uint64_t(small) : uint64_t(small);
  return mpz_roinit_n(storage, &limb, small < 0 ? -1 : 1);
}

SmallVector<const Constant *> Constant::elements() const {
  SmallVector<const Constant *> result;
  result.reserve(count);
  if (form() == BuiltinType::Array)
    for (size_t index = 0; index < count; ++index)
      result.push_back(at(index));
  else
    for (const Constant *cell = this; cell->length() > 0; cell = cell->tail())
      result.push_back(cell->head());
  return result;
}

bool Constant::equals(const Constant *other) const {
  if (this == other)
    return true;
  if (type() != other->type() || count != other->count || weight() != other->weight())
    return false;
  checkStack();
  switch (form()) {
  case BuiltinType::Integer:
    if (isBig && other->isBig)
      return mpz_cmp(IntegerView(this), IntegerView(other)) == 0;
    [[fallthrough]];
  case BuiltinType::Unit:
  case BuiltinType::Bool:
    return small == other->small;
  case BuiltinType::List:
    for (const Constant *cell = this; cell->length() > 0;
         cell = cell->tail(), other = other->tail())
      if (!cell->head()->equals(other->head()))
        return false;
    return true;
  case BuiltinType::Array:
    for (size_t index = 0; index < count; ++index)
      if (!at(index)->equals(other->at(index)))
        return false;
    return true;
  case BuiltinType::Pair:
    return first()->equals(other->first()) && second()->equals(other->second());
  case BuiltinType::Data:
  case BuiltinType::Value:
    return payload()->equals(other->payload());
  default:
    return bytes() == other->bytes();
  }
}

size_t Constant::hash() const {
  checkStack();
  llvm::hash_code code = llvm::hash_combine(type()->id, count);
  switch (form()) {
  case BuiltinType::Integer:
    return llvm::hash_combine(code, isBig ? *static_cast<const mp_limb_t *>(pointer) : small);
  case BuiltinType::Unit:
  case BuiltinType::Bool:
    return llvm::hash_combine(code, small);
  case BuiltinType::List:
  case BuiltinType::Array:
    for (const Constant *element : elements())
      code = llvm::hash_combine(code, element->hash());
    return code;
  case BuiltinType::Pair:
    return llvm::hash_combine(first()->hash(), second()->hash());
  case BuiltinType::Data:
  case BuiltinType::Value:
    return llvm::hash_combine(code, payload()->hash());
  default:
    return llvm::hash_combine(code, bytes());
  }
}

Constants::Constants(Arena &arena, Types &types) : types(types), arena(arena) {
  unitConstant = make(BuiltinType::Unit, types.unit());
  for (bool truth : {false, true}) {
    Constant *constant = make(BuiltinType::Bool, types.boolean());
    constant->small = truth;
    booleans[truth] = constant;
  }
  Type dataList = types.list(types.data());
  payloadTypes[unsigned(DataTag::Constr)] = types.pair(types.integer(), dataList);
  payloadTypes[unsigned(DataTag::Map)] = types.list(types.pair(types.data(), types.data()));
  payloadTypes[unsigned(DataTag::List)] = dataList;
  payloadTypes[unsigned(DataTag::I)] = types.integer();
  payloadTypes[unsigned(DataTag::B)] = types.byteString();
  Type tokens = types.list(types.pair(types.byteString(), types.integer()));
  entriesType = types.list(types.pair(types.byteString(), tokens));
}

Constant *Constants::make(BuiltinType form, Type type, uint64_t weight) {
  auto *constant = arena.make<Constant>();
  constant->constantForm = form;
  constant->constantType = type;
  constant->totalWeight = std::min<uint64_t>(weight, UINT32_MAX);
  return constant;
}

const Constant *Constants::integer(int64_t value) {
  bool isCached = uint64_t(value) < std::size(smallIntegers);
  if (isCached && smallIntegers[value])
    return smallIntegers[value];
  Constant *constant = make(BuiltinType::Integer, types.integer());
  constant->small = value;
  if (isCached)
    smallIntegers[value] = constant;
  return constant;
}

const Constant *Constants::bigInteger(mpz_srcptr value) {
  if (mpz_fits_slong_p(value))
    return integer(mpz_get_si(value));
  ArrayRef<mp_limb_t> limbs(mpz_limbs_read(value), mpz_size(value));
  Constant *constant = make(BuiltinType::Integer, types.integer(), limbs.size());
  constant->isBig = true;
  constant->small = mpz_sgn(value);
  constant->pointer = arena.copy(limbs).data();
  constant->count = limbs.size();
  return constant;
}

const Constant *Constants::bytes(StringRef bytes, BuiltinType form) {
  Constant *constant = make(form, types.builtin(form), 1 + bytes.size() / 8);
  constant->pointer = arena.copy(ArrayRef(bytes.data(), bytes.size())).data();
  constant->count = bytes.size();
  return constant;
}

const Constant *Constants::cons(const Constant *head, const Constant *tail) {
  Constant *cell = make(BuiltinType::List, tail->type(), uint64_t(head->weight()) + tail->weight());
  cell->pointer = head;
  cell->next = tail;
  cell->count = tail->count + 1;
  return cell;
}

const Constant *Constants::list(Type element, ArrayRef<const Constant *> elements) {
  const Constant *list = make(BuiltinType::List, types.list(element));
  for (const Constant *head : llvm::reverse(elements))
    list = cons(head, list);
  return list;
}

const Constant *Constants::array(Type element, ArrayRef<const Constant *> elements) {
  uint64_t weight = 1;
  for (const Constant *item : elements)
    weight += item->weight();
  Constant *array = make(BuiltinType::Array, types.array(element), weight);
  array->pointer = static_cast<const void *>(arena.copy(elements).data());
  array->count = elements.size();
  return array;
}

const Constant *Constants::pair(const Constant *first, const Constant *second) {
  Constant *pair = make(BuiltinType::Pair, types.pair(first->type(), second->type()),
                        uint64_t(1) + first->weight() + second->weight());
  pair->pointer = first;
  pair->next = second;
  return pair;
}

const Constant *Constants::data(DataTag tag, const Constant *payload) {
  Constant *data = make(BuiltinType::Data, types.data(), uint64_t(1) + payload->weight());
  data->tag = tag;
  data->pointer = payload;
  data->cbor = nullptr;
  return data;
}

const Constant *Constants::withUnusualEncoding(const Constant *data, StringRef cbor) {
  auto *copy = arena.make<Constant>(*data);
  copy->cbor =
      arena.make<StringRef>(arena.copy(ArrayRef(cbor.data(), cbor.size())).data(), cbor.size());
  return copy;
}

const Constant *Constants::value(const Constant *entries) {
  SmallVector<const Constant *> currencies = entries->elements();
  if (!hasValueKeys(currencies))
    return nullptr;
  for (const Constant *currency : currencies) {
    SmallVector<const Constant *> tokens = currency->second()->elements();
    if (tokens.empty() || !hasValueKeys(tokens))
      return nullptr;
    for (const Constant *token : tokens)
      if (IntegerView amount(token->second()); amount.sign() == 0 || !amount.fitsSigned(128))
        return nullptr;
  }
  Constant *value = make(BuiltinType::Value, types.builtin(BuiltinType::Value), entries->weight());
  value->pointer = entries;
  return value;
}

bool isConstantType(Type type) {
  checkStack();
  TypeSpine spine(type);
  return type->kind && type->kind->isStar() && spine.head->tag == TypeTag::Builtin &&
         llvm::all_of(spine.args, isConstantType);
}

} // namespace fir
