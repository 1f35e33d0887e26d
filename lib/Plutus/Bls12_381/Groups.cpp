#include "Plutus/Bls12_381/Groups.h"

namespace fir::plutus::bls {
namespace {

// A compressed point is its x, with flags in the three spare bits of the first byte.
constexpr uint8_t compressedFlag = 0x80;
constexpr uint8_t infiniteFlag = 0x40;
constexpr uint8_t largeYFlag = 0x20;

Fp ySquaredAt(const Fp &x) { return x * x * x + Fp(4); }
Fp2 ySquaredAt(const Fp2 &x) { return x * x * x + Fp2{Fp(4), Fp(4)}; }

} // namespace

template <typename Field>
std::optional<Point<Field>> Point<Field>::uncompress(StringRef bytes) {
  if (bytes.size() != Field::numBytes || (bytes[0] & compressedFlag) == 0)
    return std::nullopt;
  if ((bytes[0] & infiniteFlag) != 0)
    return bytes == Point().compress() ? std::optional(Point()) : std::nullopt;
  std::string digits = bytes.str();
  digits[0] = char(digits[0] & ~(compressedFlag | largeYFlag));
  std::optional<Field> x = Field::decode(digits);
  std::optional<Field> y = x ? ySquaredAt(*x).squareRoot() : std::nullopt;
  if (!y)
    return std::nullopt;
  return Point{*x, y->isLarge() == ((bytes[0] & largeYFlag) != 0) ? *y : -*y, false};
}

template <typename Field>
std::string Point<Field>::compress() const {
  std::string bytes = (isInfinite ? Field() : x).encode();
  bytes[0] = char(bytes[0] | compressedFlag |
                  (isInfinite    ? infiniteFlag
                   : y.isLarge() ? largeYFlag
                                 : 0));
  return bytes;
}

template <typename Field>
Field Point<Field>::slopeTo(const Point &other) const {
  if (x != other.x)
    return (other.y - y) * (other.x - x).inverse();
  Field square = x * x;
  return (square + square + square) * (y + y).inverse();
}

template <typename Field>
Point<Field> Point<Field>::addAlong(const Field &slope, const Point &other) const {
  Field sumX = slope * slope - x - other.x;
  return {sumX, slope * (x - sumX) - y, false};
}

template <typename Field>
Point<Field> Point<Field>::operator+(const Point &other) const {
  if (isInfinite || other.isInfinite)
    return isInfinite ? other : *this;
  return x == other.x && y == -other.y ? Point() : addAlong(slopeTo(other), other);
}

// Double and add, with one doubling for all of the points.
template <typename Field>
Point<Field> Point<Field>::combine(ArrayRef<mpz_class> scalars, ArrayRef<Point> points) {
  size_t numBits = 0;
  for (const mpz_class &scalar : scalars)
    numBits = std::max(numBits, mpz_sizeinbase(scalar.get_mpz_t(), 2));
  Point sum;
  for (size_t bit = numBits; bit-- > 0;) {
    sum = sum + sum;
    for (auto [scalar, point] : llvm::zip(scalars, points))
      if (mpz_tstbit(scalar.get_mpz_t(), bit))
        sum = sum + point;
  }
  return sum;
}

template struct Point<Fp>;
template struct Point<Fp2>;

} // namespace fir::plutus::bls
