#include "Eval/DataEncoding.h"
#include "IR/Integer.h"
#include "Plutus/Formats/Bits.h"
#include "fir/Support/Stack.h"

namespace fir::plutus {

void BitWriter::bits(unsigned value, unsigned count) {
  pending = pending << count | value;
  pendingCount += count;
  if (pendingCount >= 8) {
    pendingCount -= 8;
    output += char(pending >> pendingCount);
  }
}

void BitWriter::natural(uint64_t value) {
  for (; value >= 128; value >>= 7)
    bits(128 | (value & 127), 8);
  bits(value, 8);
}

void BitWriter::integer(const Constant *number) {
  mpz_class zigzag = toMpz(number) * 2;
  if (zigzag < 0)
    zigzag = -1 - zigzag;
  std::string groups((mpz_sizeinbase(zigzag.get_mpz_t(), 2) + 6) / 7, '\0');
  mpz_export(groups.data(), nullptr, -1, 1, 0, /*nails=*/1, zigzag.get_mpz_t());
  for (const char &group : groups)
    bits(uint8_t(group) | (&group == &groups.back() ? 0 : 128), 8);
}

void BitWriter::bytes(StringRef bytes) {
  padding();
  for (; !bytes.empty(); bytes = bytes.substr(UINT8_MAX)) {
    StringRef chunk = bytes.take_front(UINT8_MAX);
    output += char(chunk.size());
    output += chunk;
  }
  output += '\0';
}

void BitWriter::typeTags(Type type) {
  checkStack();
  auto tag = unsigned(type->builtin);
  bits(1, 1);
  bits(type->tag == TypeTag::Apply ? typeApplicationTag : tag + (tag >= typeApplicationTag),
       typeTagBits);
  for (Type part : type->parts)
    typeTags(part);
}

void BitWriter::constant(const Constant *constant) {
  typeTags(constant->type());
  bits(0, 1);
  value(constant);
}

void BitWriter::value(const Constant *constant) {
  checkStack();
  switch (constant->form()) {
  case BuiltinType::Integer:
    return integer(constant);
  case BuiltinType::Unit:
    return;
  case BuiltinType::Bool:
    return bits(constant->truth(), 1);
  case BuiltinType::List:
  case BuiltinType::Array:
    return list(constant->elements(), [&](const Constant *item) { value(item); });
  case BuiltinType::Pair:
    value(constant->first());
    return value(constant->second());
  case BuiltinType::Data:
    return constant->unusualEncoding().empty() ? bytes(encodeData(constant))
                                               : bytes(constant->unusualEncoding());
  case BuiltinType::Value:
    return value(constant->payload());
  case BuiltinType::ByteString:
  case BuiltinType::String:
    return bytes(constant->bytes());
  default:
    fail(Blame::Input, "a BLS12-381 point has no flat encoding; run -legalize first");
  }
}

std::string BitWriter::finish() {
  padding();
  return std::move(output);
}

} // namespace fir::plutus
