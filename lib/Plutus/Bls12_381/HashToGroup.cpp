// Hashing to G1 and G2: the suites BLS12381G1_XMD:SHA-256_SSWU_RO_ and BLS12381G2_XMD:SHA-256_SSWU_RO_
// of RFC 9380. Section numbers refer to that document.

#include "IR/Integer.h"
#include "Plutus/Bls12_381/Groups.h"
#include "Plutus/Bls12_381/HashSuites.h"
#include "Plutus/Crypto/Cryptography.h"

namespace fir::plutus::bls {
namespace {

/// Each field element is made from this many bytes. That is enough more than the 48 of p that the
/// remainder modulo p has no measurable bias.
constexpr size_t bytesPerNumber = 64;

/// Stretches a message to `length` bytes, a multiple of the digest's 32 (section 5.3.1).
std::string expand(StringRef message, StringRef tag, size_t length) {
  constexpr size_t blockSize = 64;
  std::string suffix = tag.str() + char(tag.size());
  std::string seed = sha2(std::string(blockSize, '\0') + message.str() + char(length >> 8) +
                          char(length) + '\0' + suffix);
  std::string result;
  std::string piece(seed.size(), '\0');
  for (char serial = 1; result.size() < length; ++serial) {
    for (auto [byte, mask] : llvm::zip(piece, seed))
      byte = char(byte ^ mask);
    piece = sha2(piece + serial + suffix);
    result += piece;
  }
  return result;
}

/// Turns bytes into a field element (section 5.2).
template <typename Field>
Field reduce(StringRef bytes) {
  Fp first(fromBytes(bytes.take_front(bytesPerNumber)));
  if constexpr (std::is_same_v<Field, Fp>)
    return first;
  else
    return {first, Fp(fromBytes(bytes.drop_front(bytesPerNumber)))};
}

template <typename Field>
Field evaluate(const std::vector<Field> &polynomial, const Field &x) {
  Field result;
  for (const Field &coefficient : llvm::reverse(polynomial))
    result = result * x + coefficient;
  return result;
}

/// Maps a point of the suite's curve to the group's curve (section 6.6.3). Where that would divide
/// by zero, the result is the point at infinity.
template <typename Field>
Point<Field> applyIsogeny(const HashSuite<Field> &suite, const Field &x, const Field &y) {
  Field xDivisor = evaluate(suite.xDenominator, x);
  Field yDivisor = evaluate(suite.yDenominator, x);
  if (xDivisor.isZero() || yDivisor.isZero())
    return {};
  return {evaluate(suite.xNumerator, x) * xDivisor.inverse(),
          y * evaluate(suite.yNumerator, x) * yDivisor.inverse(), false};
}

/// The simplified Shallue-van de Woestijne-Ulas map (section 6.6.2). It has two candidates for x,
/// made so that one of them is on the curve.
template <typename Field>
Point<Field> mapToCurve(const HashSuite<Field> &suite, const Field &u) {
  auto yAt = [&](const Field &x) { return ((x * x + suite.a) * x + suite.b).squareRoot(); };
  Field ratio = suite.z * u * u;
  Field divisor = ratio * ratio + ratio;
  Field x = suite.b * suite.a.inverse() *
            (divisor.isZero() ? suite.z.inverse() : -(Field::one() + divisor.inverse()));
  std::optional<Field> y = yAt(x);
  if (!y) {
    x = x * ratio;
    y = yAt(x);
  }
  return applyIsogeny(suite, x, y.value().isOdd() == u.isOdd() ? *y : -*y);
}

} // namespace

template <typename Field>
Point<Field> hashToGroup(StringRef message, StringRef tag) {
  constexpr size_t each = Field::numBytes / Fp::numBytes * bytesPerNumber;
  const HashSuite<Field> &suite = hashSuite<Field>();
  std::string bytes = expand(message, tag, 2 * each);
  Point<Field> first = mapToCurve(suite, reduce<Field>(StringRef(bytes).take_front(each)));
  Point<Field> second = mapToCurve(suite, reduce<Field>(StringRef(bytes).drop_front(each)));
  return (first + second).times(suite.cofactor);
}

template G1 hashToGroup(StringRef message, StringRef tag);
template G2 hashToGroup(StringRef message, StringRef tag);

} // namespace fir::plutus::bls
