// The finite fields of BLS12-381.
//
// Nothing in this folder takes constant time. A script and its arguments are public, so there is no
// secret to leak; do not use this code with one.

#ifndef FIR_LIB_PLUTUS_BLS12_381_FIELDS_H
#define FIR_LIB_PLUTUS_BLS12_381_FIELDS_H

#include "fir/Support/LLVM.h"

#include <array>
#include <gmpxx.h>
#include <optional>

namespace fir::plutus::bls {

/// The curve's parameter x is the negative of this. The primes p and r are polynomials in x.
constexpr uint64_t parameterMagnitude = 0xd201'0000'0001'0000;
/// p, the size of the base field.
const mpz_class &fieldPrime();
/// r, the size of each group.
const mpz_class &groupOrder();

/// The integers modulo p.
class Fp {
public:
  static constexpr size_t numBytes = 48;

  Fp() = default;
  /// The number modulo p.
  explicit Fp(const mpz_class &number);
  static Fp one() { return Fp(1); }

  /// Big-endian. Nothing if the number is not below p.
  static std::optional<Fp> decode(StringRef bytes);
  std::string encode() const;

  bool operator==(const Fp &) const = default;
  bool isZero() const { return *this == Fp(); }
  /// The sign that hashing uses: `sgn0` of RFC 9380.
  bool isOdd() const { return (limbs[0] & 1) != 0; }
  /// The sign that compression uses: whether this is larger than its negative.
  bool isLarge() const;

  Fp operator+(const Fp &other) const;
  Fp operator-(const Fp &other) const;
  Fp operator-() const { return Fp() - *this; }
  Fp operator*(const Fp &other) const;
  /// The multiplicative inverse, or zero for zero.
  Fp inverse() const;
  std::optional<Fp> squareRoot() const;

private:
  static constexpr mp_size_t numLimbs = numBytes / sizeof(mp_limb_t);

  mpz_class number() const;

  std::array<mp_limb_t, numLimbs> limbs{};
};

/// `real + imaginary * i`, where i^2 = -1. The members mean what those of `Fp` do.
struct Fp2 {
  static constexpr size_t numBytes = 2 * Fp::numBytes;

  static Fp2 one() { return {Fp::one()}; }

  /// The imaginary part comes first.
  static std::optional<Fp2> decode(StringRef bytes);
  std::string encode() const { return imaginary.encode() + real.encode(); }

  bool operator==(const Fp2 &) const = default;
  bool isZero() const { return real.isZero() && imaginary.isZero(); }
  bool isOdd() const { return (real.isZero() ? imaginary : real).isOdd(); }
  bool isLarge() const { return (imaginary.isZero() ? real : imaginary).isLarge(); }

  Fp2 operator+(const Fp2 &other) const { return {real + other.real, imaginary + other.imaginary}; }
  Fp2 operator-(const Fp2 &other) const { return {real - other.real, imaginary - other.imaginary}; }
  Fp2 operator-() const { return {-real, -imaginary}; }
  Fp2 operator*(const Fp2 &other) const;
  Fp2 operator*(const Fp &factor) const { return {real * factor, imaginary * factor}; }
  Fp2 conjugate() const { return {real, -imaginary}; }
  Fp2 inverse() const { return conjugate() * norm().inverse(); }
  std::optional<Fp2> squareRoot() const;
  Fp norm() const { return real * real + imaginary * imaginary; }

  Fp real{};
  Fp imaginary{};
};

/// A polynomial in w over `Fp2`, where w^6 = 1 + i.
struct Fp12 {
  static Fp12 one() { return {{Fp2::one()}}; }

  static Fp12 decode(StringRef bytes);
  std::string encode() const;

  bool operator==(const Fp12 &) const = default;
  /// Quicker when `other` has coefficients that are zero.
  Fp12 operator*(const Fp12 &other) const;
  /// This element to the power p.
  Fp12 frobenius() const;
  /// This element to the power p^6.
  Fp12 conjugate() const;
  Fp12 inverse() const;

  /// The coefficients of 1, w, ..., w^5.
  std::array<Fp2, 6> coefficients{};
};

/// `base` to the power `exponent`, which must not be negative.
template <typename Field>
Field power(const Field &base, const mpz_class &exponent) {
  Field result = Field::one();
  for (size_t bit = mpz_sizeinbase(exponent.get_mpz_t(), 2); bit-- > 0;) {
    result = result * result;
    if (mpz_tstbit(exponent.get_mpz_t(), bit))
      result = result * base;
  }
  return result;
}

} // namespace fir::plutus::bls

#endif
