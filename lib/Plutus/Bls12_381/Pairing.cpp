// The optimal ate pairing, in the two halves that Plutus offers.

#include "Plutus/Bls12_381/Groups.h"

#include <bit>

namespace fir::plutus::bls {
namespace {

/// Adds `other` to `sum`, and gives the value at `p` of the line through the two.
///
/// A point (x, y) of G2 stands for (x / w^2, y / w^3) on G1's curve over Fp12. The line's equation
/// is multiplied by w^3, which is one of the factors that the final exponentiation removes.
Fp12 addWithLine(G2 &sum, const G2 &other, const G1 &p) {
  Fp2 slope = sum.slopeTo(other);
  Fp12 line{{slope * sum.x - sum.y, {}, -(slope * p.x), {p.y}}};
  sum = sum.addAlong(slope, other);
  return line;
}

/// Raises to the power x, the curve's parameter. Since x is negative, this needs an element whose
/// conjugate is its inverse.
Fp12 toTheX(const Fp12 &value) { return power(value, parameterMagnitude).conjugate(); }

} // namespace

Fp12 millerLoop(const G1 &p, const G2 &q) {
  Fp12 result = Fp12::one();
  if (p.isInfinite || q.isInfinite)
    return result;
  G2 multiple = q;
  for (int bit = int(std::bit_width(parameterMagnitude)) - 2; bit >= 0; --bit) {
    result = result * result * addWithLine(multiple, multiple, p);
    if ((parameterMagnitude >> bit & 1) != 0)
      result = result * addWithLine(multiple, q, p);
  }
  return result.conjugate();
}

// The question is whether a / b to the power (p^12 - 1) / r is 1. That exponent is
//
//   (p^6 - 1) (p^2 + 1) h,   where   3h = (x - 1)^2 (x + p) (x^2 + p^2 - 1) + 3.
//
// The power 3h answers it as well as h, since 3 does not divide r. Powers of p are cheap, and after
// the first factor, a conjugate is an inverse.
bool finalVerify(const Fp12 &a, const Fp12 &b) {
  Fp12 quotient = a * b.inverse();
  Fp12 base = quotient.conjugate() * quotient.inverse();
  base = base.frobenius().frobenius() * base;
  Fp12 result = toTheX(base) * base.conjugate();
  result = toTheX(result) * result.conjugate();
  result = toTheX(result) * result.frobenius();
  result = toTheX(toTheX(result)) * result.frobenius().frobenius() * result.conjugate();
  return result * base * base * base == Fp12::one();
}

} // namespace fir::plutus::bls
