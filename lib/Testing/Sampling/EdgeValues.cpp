#include "Testing/EdgeValues.h"

#include "IR/Integer.h"
#include "fir/IR/Walk.h"

namespace fir {
namespace {

/// 2^bits or its negation, or a neighbour of either.
const Constant *nearPowerOfTwo(Constants &constants, unsigned bits, Random &random) {
  mpz_class number = mpz_class(1) << bits;
  if (random.oneIn(3))
    number = -number;
  return fromMpz(constants, number + random.pick(std::array{-1, -1, 0, 0, 1}));
}

const Constant *edgeInteger(Constants &constants, Random &random) {
  Draw draw(random, 10);
  if (draw.picks(1))
    return nearPowerOfTwo(constants, random.pick(std::array{3, 4, 7, 8, 8, 13, 16}), random);
  if (draw.picks(2))
    return nearPowerOfTwo(constants, random.pick(std::array{31, 32, 62, 63, 63, 63, 64, 64, 127}),
                          random);
  if (draw.picks(2))
    return constants.integer(int64_t(random.below(19)) - 9);
  return constants.integer(random.pick(std::array{0, 0, 0, 0, 1, 1, 1, 2, 2, -1}));
}

std::string edgeBytes(Random &random) {
  // Zero bytes at either end, valid text, and invalid UTF-8: truncated, overlong, and a surrogate.
  constexpr StringRef special[] = {"",     "",         "",         "a",        "a",
                                   "ab",   "b",        {"\0", 1},  {"\0a", 2}, {"a\0", 2},
                                   "\xff", "\xc3\xa9", "\xc0\x80", "\xc3",     "\xed\xa0\x80"};
  if (!random.oneIn(3))
    return random.pick(special).str();
  // Among the lengths are those of a word (8), a key (32) and a signature (64), and one byte more.
  std::string bytes(random.pick(std::array{1, 2, 2, 3, 3, 4, 8, 8, 9, 32, 33, 64}), '\0');
  for (char &byte : bytes)
    byte = char(random.below(256));
  return bytes;
}

/// A list of pairs whose keys ascend, as a Value's must.
const Constant *entries(Constants &constants, Type listType, Random &random, bool mayBeEmpty,
                        function_ref<const Constant *()> makeEntry) {
  SmallVector<const Constant *> items;
  for (StringRef key : {"", "a", "b"})
    if (random.oneIn(2) || (key == "b" && items.empty() && !mayBeEmpty))
      items.push_back(constants.pair(constants.bytes(key), makeEntry()));
  return constants.list(listType->parts[1], items);
}

const Constant *edgeValue(Constants &constants, Random &random) {
  Type currencies = constants.valuePayloadType();
  Type tokens = currencies->parts[1]->parts[1];
  return constants.value(entries(constants, currencies, random, true, [&] {
    return entries(constants, tokens, random, false, [&] {
      return random.oneIn(12) ? fromMpz(constants, (mpz_class(1) << 127) - 1)
                              : constants.integer(random.pick(std::array{1, 1, 2, 5, -1}));
    });
  }));
}

/// An integer or a byte string just within or just beyond Cardano's cap on operand sizes, or Data
/// that holds one. Null for any other type.
const Constant *constantAtCap(Constants &constants, Type type, Random &random) {
  if (type->is(BuiltinType::Integer))
    return nearPowerOfTwo(constants, 262143, random);
  if (type->is(BuiltinType::ByteString))
    return constants.bytes(std::string(65536 + random.below(2), 'a'));
  if (!type->is(BuiltinType::Data))
    return nullptr;
  DataTag tag = random.oneIn(2) ? DataTag::I : DataTag::B;
  return constants.data(tag, constantAtCap(constants, constants.payloadType(tag), random));
}

} // namespace

const Constant *edgeConstant(Constants &constants, Type type, Random &random, unsigned depth) {
  auto part = [&](Type inner) {
    return edgeConstant(constants, inner, random, depth - (depth > 0));
  };
  TypeSpine spine(type);
  switch (BuiltinType form = spine.head->builtin) {
  case BuiltinType::Integer:
    return edgeInteger(constants, random);
  case BuiltinType::ByteString:
    return constants.bytes(edgeBytes(random));
  case BuiltinType::String:
    return constants.string(random.pick(std::array{"", "", "a", "b", "ab", "é", "€1", "😀"}));
  case BuiltinType::List:
  case BuiltinType::Array: {
    SmallVector<const Constant *> items(depth == 0 ? 0 : random.pick(std::array{0, 1, 2, 3, 5}));
    for (const Constant *&item : items)
      item = part(spine.args[0]);
    return form == BuiltinType::List ? constants.list(spine.args[0], items)
                                     : constants.array(spine.args[0], items);
  }
  case BuiltinType::Pair: {
    const Constant *first = part(spine.args[0]);
    return constants.pair(first, part(spine.args[1]));
  }
  case BuiltinType::Data: {
    auto tag = DataTag(random.below(5));
    if (tag != DataTag::Constr)
      return constants.data(tag, part(constants.payloadType(tag)));
    const Constant *index = constants.integer(random.pick(std::array{0, 0, 1, 1, 2, 3, 7, 128}));
    return constants.data(tag, constants.pair(index, part(constants.payloadType(DataTag::List))));
  }
  case BuiltinType::Value:
    return edgeValue(constants, random);
  default:
    return sampleConstant(constants, type, random, depth);
  }
}

const Constant *constantNear(Constants &constants, const Constant *value, Random &random) {
  switch (value->form()) {
  case BuiltinType::Integer: {
    mpz_class number = toMpz(value);
    std::array<mpz_class, 4> near{number + 1, number - 1, -number, number + (mpz_class(1) << 64)};
    return fromMpz(constants, random.pick(near));
  }
  case BuiltinType::ByteString:
  case BuiltinType::String:
    return constants.bytes(value->bytes().str() + random.pick(std::array{'\0', 'a'}),
                           value->form());
  case BuiltinType::List:
    return value->length() == 0 || random.oneIn(2)
               ? constants.cons(edgeConstant(constants, value->type()->parts[1], random, 1), value)
               : constants.cons(value->head(), constantNear(constants, value->tail(), random));
  case BuiltinType::Pair:
    return constants.pair(value->first(), constantNear(constants, value->second(), random));
  case BuiltinType::Data:
    return constants.data(value->dataTag(), constantNear(constants, value->payload(), random));
  default:
    return value;
  }
}

std::vector<Arguments> makeUpArguments(const Module &program, uint64_t seed, size_t count) {
  Builder b(*program.context);
  Constants &constants = b.context.constants;
  Random random(~seed);
  SmallVector<const Constant *> literals;
  walk(program.body, [&](Term *term) {
    if (const Constant *constant = asConstant(term))
      literals.push_back(constant);
  });

  std::vector<Arguments> runs(count);
  for (auto [index, args] : llvm::enumerate(runs)) {
    bool isAtCap = index % 4 == 3 && random.oneIn(6);
    SmallVector<const Constant *> earlier;
    for (Type rest = b.types.normal(program.type); rest->tag == TypeTag::Arrow;
         rest = rest->parts[1]) {
      Type type = rest->parts[0];
      auto oneOf = [&](ArrayRef<const Constant *> values) -> const Constant * {
        SmallVector<const Constant *> fitting;
        llvm::copy_if(values, std::back_inserter(fitting),
                      [&](const Constant *value) { return value->type() == type; });
        return fitting.empty() ? nullptr : random.pick(fitting);
      };
      // Sometimes reuse another argument or one of the program's constants, or a value near it, so
      // that comparisons meet equal and nearly equal operands.
      const Constant *value = isAtCap           ? constantAtCap(constants, type, random)
                              : random.oneIn(6) ? oneOf(earlier)
                              : random.oneIn(6) ? oneOf(literals)
                                                : nullptr;
      if (value && !isAtCap && random.oneIn(3))
        value = constantNear(constants, value, random);
      if (!value)
        value = index % 4 == 0 || random.oneIn(4) ? sampleConstant(constants, type, random)
                                                  : edgeConstant(constants, type, random);
      args.push_back(b.literal(earlier.emplace_back(value)));
    }
  }
  return runs;
}

} // namespace fir
