#include "IR/Integer.h"
#include "Plutus/Formats/Bits.h"
#include "Plutus/Formats/Cbor.h"
#include "Support/Limits.h"
#include "Support/TooDeep.h"
#include "Support/Utf8.h"
#include "fir/Support/Stack.h"

namespace fir::plutus {

BitReader::Nesting::Nesting(BitReader &reader) : reader(reader) {
  checkStack();
  if (++reader.depth > limits::nesting)
    refuseDepth(
        [&] { reader.fail("nested more deeply than the limit of " + Twine(limits::nesting)); });
}

void BitReader::fail(const Twine &message) const {
  size_t offset = position == 0 ? 0 : (position - 1) / 8;
  throw Diagnostic{Blame::Input, ("at byte " + Twine(offset) + ": " + message).str(), file.str()};
}

unsigned BitReader::bits(unsigned count) {
  size_t byte = position / 8;
  unsigned skipped = position % 8;
  position += count;
  if (position > input.size() * 8)
    fail(input.empty() ? "the file is empty"
                       : "the input ends too soon; it is truncated, or in another format");
  unsigned window =
      uint8_t(input[byte]) << 8 | (skipped + count > 8 ? uint8_t(input[byte + 1]) : 0);
  return window >> (16 - skipped - count) & ((1u << count) - 1);
}

uint64_t BitReader::natural() {
  uint64_t value = 0;
  for (unsigned shift = 0;; shift += 7) {
    unsigned group = bits(8);
    uint64_t part = group & 127;
    if (shift >= 64 || (part << shift >> shift) != part)
      fail("a number does not fit in 64 bits");
    value |= part << shift;
    if (group < 128)
      return value;
  }
}

mpz_class BitReader::integer() {
  std::string groups;
  do
    groups += char(bits(8));
  while (uint8_t(groups.back()) >= 128);
  mpz_class zigzag;
  mpz_import(zigzag.get_mpz_t(), groups.size(), -1, 1, 0, /*nails=*/1, groups.data());
  return mpz_odd_p(zigzag.get_mpz_t()) ? mpz_class(-1 - (zigzag >> 1)) : mpz_class(zigzag >> 1);
}

void BitReader::padding() {
  while (!bit()) {
  }
  if (position % 8 != 0)
    fail("the padding is malformed");
}

std::string BitReader::bytes() {
  padding();
  std::string result;
  while (size_t length = bits(8)) {
    StringRef chunk = input.substr(position / 8, length);
    if (chunk.size() < length)
      fail("a chunk claims " + Twine(length) + " bytes, but only " + Twine(chunk.size()) +
           " are left");
    result += chunk;
    position += 8 * length;
  }
  return result;
}

std::string BitReader::text() {
  std::string result = bytes();
  if (!isValidUtf8(result))
    fail("a string is not valid UTF-8");
  return result;
}

Builtin BitReader::builtin() {
  unsigned tag = bits(builtinTagBits);
  if (tag >= numBuiltins)
    fail("unknown built-in function " + Twine(tag));
  return Builtin(tag);
}

bool BitReader::version() {
  if (!input.empty() && input.front() != 1)
    fail("this is not flat-encoded Plutus code, which starts with its version, 1.0.0 or 1.1.0");
  bits(8);
  uint64_t minor = natural();
  if (minor > 1 || natural() != 0)
    fail("unknown Plutus Core version; 1.0.0 and 1.1.0 exist");
  return minor == 1;
}

void BitReader::finish() {
  padding();
  if (position++ != input.size() * 8)
    fail("there are bytes after the end of the program");
}

Type BitReader::constantType() {
  SmallVector<uint8_t> tags;
  list([&] { tags.push_back(bits(typeTagBits)); });
  ArrayRef<uint8_t> rest = tags;
  Type type = typeFromTags(rest);
  if (!rest.empty() || !type->kind)
    fail("a built-in type is malformed");
  return type;
}

Type BitReader::typeFromTags(ArrayRef<uint8_t> &tags) {
  Nesting nesting(*this);
  if (tags.empty() || tags.front() > numBuiltinTypes)
    fail("a built-in type is malformed or unknown");
  unsigned tag = tags.front();
  tags = tags.drop_front();
  if (tag != typeApplicationTag)
    return context.types.builtin(BuiltinType(tag - (tag > typeApplicationTag)));
  Type head = typeFromTags(tags);
  return context.types.apply(head, typeFromTags(tags));
}

const Constant *BitReader::constant() {
  Type type = constantType();
  if (!type->kind->isStar())
    fail("a constant's type lacks its arguments");
  return value(type);
}

const Constant *BitReader::value(Type type) {
  Nesting nesting(*this);
  if (++cells > limits::constantWeight)
    fail("the constants have more than the limit of " + Twine(limits::constantWeight) + " parts");
  Constants &constants = context.constants;
  TypeSpine spine(type);
  switch (BuiltinType form = spine.head->builtin) {
  case BuiltinType::Integer:
    return fromMpz(constants, integer());
  case BuiltinType::String:
    return constants.string(text());
  case BuiltinType::Unit:
    return constants.unit();
  case BuiltinType::Bool:
    return constants.boolean(bit());
  case BuiltinType::List:
  case BuiltinType::Array: {
    SmallVector<const Constant *, 2> items;
    list([&] { items.push_back(value(spine.args[0])); });
    return form == BuiltinType::List ? constants.list(spine.args[0], items)
                                     : constants.array(spine.args[0], items);
  }
  case BuiltinType::Pair: {
    const Constant *first = value(spine.args[0]);
    return constants.pair(first, value(spine.args[1]));
  }
  case BuiltinType::Data: {
    Result<const Constant *> data = readDataInScript(context, bytes(), file);
    if (!data)
      fail("in the Data constant that ends here, " + data.error().message);
    return *data;
  }
  case BuiltinType::Value:
    if (const Constant *result = constants.value(value(constants.valuePayloadType())))
      return result;
    fail("a constant of type 'value' is not in canonical form");
  case BuiltinType::MlResult:
    fail("constants of type 'bls12_381_mlresult' have no encoding");
  case BuiltinType::ByteString:
    return constants.bytes(bytes());
  case BuiltinType::G1Element:
  case BuiltinType::G2Element:
    break;
  }
  fail("a BLS12-381 point has no flat encoding, so the chain refuses this script; it must "
       "uncompress the point's bytes instead");
}

} // namespace fir::plutus
