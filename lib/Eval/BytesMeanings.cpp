// Byte strings, their bits, and text.

#include "Eval/Meanings.h"
#include "IR/Integer.h"
#include "Support/Utf8.h"

#include <bit>

namespace fir::meaning {
namespace {

int64_t bitsIn(StringRef bytes) { return int64_t(bytes.size()) * 8; }

/// Bit 0 is the least significant bit of the last byte.
size_t byteOfBit(StringRef bytes, int64_t bit) { return bytes.size() - 1 - bit / 8; }

/// The lowest `length` bytes of a number, most significant first.
const Constant *lowBytes(const Call &call, mpz_class number, size_t length) {
  mpz_fdiv_r_2exp(number.get_mpz_t(), number.get_mpz_t(), length * 8);
  std::string bytes = magnitudeBytes(number.get_mpz_t());
  return call.make.bytes(std::string(length - bytes.size(), '\0') + bytes);
}

/// From protocol 11, the distance of a shift or a rotation must fit in 64 bits.
bool isDistanceAllowed(const Call &call) {
  return !isFromProtocol11(call.semantics) || call[1]->int64();
}

template <typename Operation>
BuiltinResult bitwise(const Call &call, Operation operation) {
  StringRef shorter = call[1]->bytes();
  StringRef longer = call[2]->bytes();
  if (shorter.size() > longer.size())
    std::swap(shorter, longer);
  // The first argument says whether to pad the shorter string or to cut the longer one. Padding
  // leaves the other operand unchanged, so the rest of the longer string is copied.
  std::string result = (call[0]->truth() ? longer : longer.take_front(shorter.size())).str();
  for (size_t at = 0; at < shorter.size(); ++at)
    result[at] = char(operation(result[at], shorter[at]));
  return call.make.bytes(result);
}

} // namespace

BuiltinResult appendByteString(const Call &call) {
  return call.make.bytes((call[0]->bytes() + call[1]->bytes()).str(), call[0]->form());
}

BuiltinResult consByteString(const Call &call) {
  // V1 and V2 take any number, modulo 256.
  bool isV3 = call.semantics == Semantics::C || call.semantics == Semantics::E;
  if (isV3 && !call.within(0, 0, 255))
    return failure;
  return call.make.bytes(char(mpz_fdiv_ui(IntegerView(call[0]), 256)) + call[1]->bytes().str());
}

BuiltinResult sliceByteString(const Call &call) {
  std::optional<int64_t> start = call[0]->int64();
  std::optional<int64_t> length = call[1]->int64();
  if (!start || !length)
    return failure;
  return call.make.bytes(
      call[2]->bytes().substr(std::max<int64_t>(*start, 0), std::max<int64_t>(*length, 0)));
}

BuiltinResult lengthOfByteString(const Call &call) {
  return call.make.integer(int64_t(call[0]->bytes().size()));
}

BuiltinResult indexByteString(const Call &call) {
  StringRef bytes = call[0]->bytes();
  std::optional<int64_t> index = call.within(1, 0, int64_t(bytes.size()) - 1);
  return index ? call.make.integer(uint8_t(bytes[*index])) : nullptr;
}

BuiltinResult equalsByteString(const Call &call) {
  return call.make.boolean(call[0]->bytes() == call[1]->bytes());
}

BuiltinResult lessThanByteString(const Call &call) {
  return call.make.boolean(call[0]->bytes() < call[1]->bytes());
}

BuiltinResult lessThanEqualsByteString(const Call &call) {
  return call.make.boolean(call[0]->bytes() <= call[1]->bytes());
}

BuiltinResult appendString(const Call &call) { return appendByteString(call); }
BuiltinResult equalsString(const Call &call) { return equalsByteString(call); }
BuiltinResult encodeUtf8(const Call &call) { return call.make.bytes(call[0]->bytes()); }

BuiltinResult decodeUtf8(const Call &call) {
  return isValidUtf8(call[0]->bytes()) ? call.make.string(call[0]->bytes()) : nullptr;
}

BuiltinResult integerToByteString(const Call &call) {
  std::optional<int64_t> width = call.within(1, 0, maxResultBytes);
  IntegerView number(call[2]);
  if (!width || number.sign() < 0 || number.bits() > size_t(8 * (*width ? *width : maxResultBytes)))
    return failure;
  std::string bytes = magnitudeBytes(number);
  if (*width != 0)
    bytes.insert(0, *width - bytes.size(), '\0');
  if (!call[0]->truth())
    std::ranges::reverse(bytes);
  return call.make.bytes(bytes);
}

BuiltinResult byteStringToInteger(const Call &call) {
  return fromMpz(call.make, fromBytes(call[1]->bytes(), call[0]->truth()));
}

BuiltinResult andByteString(const Call &call) { return bitwise(call, std::bit_and()); }
BuiltinResult orByteString(const Call &call) { return bitwise(call, std::bit_or()); }
BuiltinResult xorByteString(const Call &call) { return bitwise(call, std::bit_xor()); }

BuiltinResult complementByteString(const Call &call) {
  std::string bytes = call[0]->bytes().str();
  for (char &byte : bytes)
    byte = char(~byte);
  return call.make.bytes(bytes);
}

BuiltinResult readBit(const Call &call) {
  StringRef bytes = call[0]->bytes();
  std::optional<int64_t> bit = call.within(1, 0, bitsIn(bytes) - 1);
  return bit ? call.make.boolean((bytes[byteOfBit(bytes, *bit)] >> *bit % 8 & 1) != 0) : nullptr;
}

BuiltinResult writeBits(const Call &call) {
  if (isFromProtocol11(call.semantics) && call[0]->bytes().size() > 4096)
    return failure;
  std::string bytes = call[0]->bytes().str();
  for (const Constant *position : call[1]->elements()) {
    int64_t bit = position->int64().value_or(-1);
    if (bit < 0 || bit >= bitsIn(bytes))
      return failure;
    char &byte = bytes[byteOfBit(bytes, bit)];
    byte = char(call[2]->truth() ? byte | 1 << bit % 8 : byte & ~(1 << bit % 8));
  }
  return call.make.bytes(bytes);
}

BuiltinResult replicateByte(const Call &call) {
  std::optional<int64_t> length = call.within(0, 0, maxResultBytes);
  std::optional<int64_t> byte = call.within(1, 0, 255);
  return length && byte ? call.make.bytes(std::string(*length, char(*byte))) : nullptr;
}

BuiltinResult shiftByteString(const Call &call) {
  StringRef bytes = call[0]->bytes();
  if (!isDistanceAllowed(call))
    return failure;
  int64_t distance = call[1]->int64().value_or(INT64_MAX);
  int64_t by = std::clamp(distance, -bitsIn(bytes), bitsIn(bytes));
  mpz_class number = fromBytes(bytes);
  return lowBytes(call, by >= 0 ? mpz_class(number << by) : mpz_class(number >> -by), bytes.size());
}

BuiltinResult rotateByteString(const Call &call) {
  StringRef bytes = call[0]->bytes();
  if (!isDistanceAllowed(call))
    return failure;
  uint64_t width = std::max<int64_t>(bitsIn(bytes), 1);
  uint64_t by = mpz_fdiv_ui(IntegerView(call[1]), width);
  mpz_class number = fromBytes(bytes);
  return lowBytes(call, (number << by) | (number >> (width - by)), bytes.size());
}

BuiltinResult countSetBits(const Call &call) {
  int64_t count = 0;
  for (uint8_t byte : call[0]->bytes().bytes())
    count += std::popcount(byte);
  return call.make.integer(count);
}

BuiltinResult findFirstSetBit(const Call &call) {
  mpz_class number = fromBytes(call[0]->bytes());
  return call.make.integer(number == 0 ? -1 : int64_t(mpz_scan1(number.get_mpz_t(), 0)));
}

} // namespace fir::meaning
