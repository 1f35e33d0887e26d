// The two groups of BLS12-381, with hashing to them and their pairing. G1 lies on y^2 = x^3 + 4
// over Fp, and G2 on y^2 = x^3 + 4(1 + i) over Fp2. Each is its curve's subgroup of order r.

#ifndef FIR_LIB_PLUTUS_BLS12_381_GROUPS_H
#define FIR_LIB_PLUTUS_BLS12_381_GROUPS_H

#include "Plutus/Bls12_381/Fields.h"

namespace fir::plutus::bls {

/// A point of either curve. Coordinates are affine: GMP inverts quickly enough that projective ones
/// would gain little.
template <typename Field>
struct Point {
  /// Reads the compressed form, as ZCash defined it. Nothing unless it is a point of the curve.
  static std::optional<Point> uncompress(StringRef bytes);
  std::string compress() const;

  bool isInGroup() const { return times(groupOrder()).isInfinite; }

  Point operator+(const Point &other) const;
  Point operator-() const { return {x, -y, isInfinite}; }
  /// The scalar must not be negative.
  Point times(const mpz_class &scalar) const { return combine(scalar, *this); }
  /// The sum of each point times its scalar, none of which may be negative.
  static Point combine(ArrayRef<mpz_class> scalars, ArrayRef<Point> points);

  /// The slope of the line through two finite points, or of the tangent if they are equal.
  Field slopeTo(const Point &other) const;
  /// The sum of two finite points that are not opposite, given the slope of their line.
  Point addAlong(const Field &slope, const Point &other) const;

  Field x{};
  Field y{};
  bool isInfinite = true;
};

using G1 = Point<Fp>;
using G2 = Point<Fp2>;

/// The `hash_to_curve` of RFC 9380, with SHA-256. The tag has at most 255 bytes.
template <typename Field>
Point<Field> hashToGroup(StringRef message, StringRef tag);

/// The pairing before its final exponentiation. The value is fixed only up to factors that the
/// exponentiation removes, so it may differ from another library's; a script cannot see that.
Fp12 millerLoop(const G1 &p, const G2 &q);
/// Whether two products of Miller loops stand for the same pairing.
bool finalVerify(const Fp12 &a, const Fp12 &b);

} // namespace fir::plutus::bls

#endif
