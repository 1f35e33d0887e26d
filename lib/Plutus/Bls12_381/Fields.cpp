#include "Plutus/Bls12_381/Fields.h"

#include "IR/Integer.h"

namespace fir::plutus::bls {
namespace {

const mp_limb_t *primeLimbs() {
  static const mp_limb_t *const limbs = mpz_limbs_read(fieldPrime().get_mpz_t());
  return limbs;
}

Fp2 timesOnePlusI(const Fp2 &value) {
  return {value.real - value.imaginary, value.real + value.imaginary};
}

} // namespace

const mpz_class &groupOrder() {
  static const mpz_class order = [] {
    mpz_class square = mpz_class(parameterMagnitude) * parameterMagnitude;
    return mpz_class(square * square - square + 1);
  }();
  return order;
}

const mpz_class &fieldPrime() {
  static const mpz_class prime = [] {
    mpz_class x = -mpz_class(parameterMagnitude);
    return mpz_class((x - 1) * (x - 1) * groupOrder() / 3 + x);
  }();
  return prime;
}

Fp::Fp(const mpz_class &number) {
  mpz_class reduced;
  mpz_mod(reduced.get_mpz_t(), number.get_mpz_t(), fieldPrime().get_mpz_t());
  std::copy_n(mpz_limbs_read(reduced.get_mpz_t()), mpz_size(reduced.get_mpz_t()), limbs.begin());
}

mpz_class Fp::number() const {
  mpz_t view;
  return mpz_class(mpz_roinit_n(view, limbs.data(), numLimbs));
}

std::optional<Fp> Fp::decode(StringRef bytes) {
  mpz_class number = fromBytes(bytes);
  return number < fieldPrime() ? std::optional(Fp(number)) : std::nullopt;
}

std::string Fp::encode() const {
  std::string bytes = magnitudeBytes(number().get_mpz_t());
  return std::string(numBytes - bytes.size(), '\0') + bytes;
}

bool Fp::isLarge() const { return 2 * number() > fieldPrime(); }

// p has 381 bits and the limbs have 384, so a sum cannot overflow them.
Fp Fp::operator+(const Fp &other) const {
  Fp sum;
  mpn_add_n(sum.limbs.data(), limbs.data(), other.limbs.data(), numLimbs);
  if (mpn_cmp(sum.limbs.data(), primeLimbs(), numLimbs) >= 0)
    mpn_sub_n(sum.limbs.data(), sum.limbs.data(), primeLimbs(), numLimbs);
  return sum;
}

Fp Fp::operator-(const Fp &other) const {
  Fp difference;
  if (mpn_sub_n(difference.limbs.data(), limbs.data(), other.limbs.data(), numLimbs) != 0)
    mpn_add_n(difference.limbs.data(), difference.limbs.data(), primeLimbs(), numLimbs);
  return difference;
}

Fp Fp::operator*(const Fp &other) const {
  mp_limb_t wide[2 * numLimbs];
  mp_limb_t quotient[numLimbs + 1];
  Fp product;
  mpn_mul_n(wide, limbs.data(), other.limbs.data(), numLimbs);
  mpn_tdiv_qr(quotient, product.limbs.data(), 0, wide, 2 * numLimbs, primeLimbs(), numLimbs);
  return product;
}

Fp Fp::inverse() const {
  mpz_class result;
  bool exists = mpz_invert(result.get_mpz_t(), number().get_mpz_t(), fieldPrime().get_mpz_t()) != 0;
  return exists ? Fp(result) : Fp();
}

// Since p is 3 modulo 4, the power (p + 1) / 4 is a root if there is any.
std::optional<Fp> Fp::squareRoot() const {
  mpz_class result = (fieldPrime() + 1) / 4;
  mpz_powm(result.get_mpz_t(), number().get_mpz_t(), result.get_mpz_t(), fieldPrime().get_mpz_t());
  Fp root(result);
  return root * root == *this ? std::optional(root) : std::nullopt;
}

std::optional<Fp2> Fp2::decode(StringRef bytes) {
  std::optional<Fp> imaginary = Fp::decode(bytes.take_front(Fp::numBytes));
  std::optional<Fp> real = Fp::decode(bytes.drop_front(Fp::numBytes));
  return real && imaginary ? std::optional(Fp2{*real, *imaginary}) : std::nullopt;
}

// Karatsuba's three products in place of four.
Fp2 Fp2::operator*(const Fp2 &other) const {
  Fp reals = real * other.real;
  Fp imaginaries = imaginary * other.imaginary;
  Fp all = (real + imaginary) * (other.real + other.imaginary);
  return {reals - imaginaries, all - reals - imaginaries};
}

// A root a + bi has a^2 - b^2 = real and 2ab = imaginary, and a^2 + b^2 is a root of the norm.
std::optional<Fp2> Fp2::squareRoot() const {
  if (imaginary.isZero()) {
    // -1 is not a square in Fp, so either a number or its negative is a square.
    std::optional<Fp> root = real.squareRoot();
    return root ? Fp2{*root} : Fp2{{}, (-real).squareRoot().value()};
  }
  std::optional<Fp> length = norm().squareRoot();
  if (!length)
    return std::nullopt;
  Fp half = Fp(2).inverse();
  for (const Fp &sumOfSquares : {*length, -*length})
    if (std::optional<Fp> a = ((real + sumOfSquares) * half).squareRoot())
      return Fp2{*a, imaginary * half * a->inverse()};
  return std::nullopt;
}

Fp12 Fp12::decode(StringRef bytes) {
  Fp12 result;
  for (auto [degree, coefficient] : llvm::enumerate(result.coefficients))
    coefficient = Fp2::decode(bytes.substr(degree * Fp2::numBytes, Fp2::numBytes)).value_or(Fp2());
  return result;
}

std::string Fp12::encode() const {
  std::string bytes;
  for (const Fp2 &coefficient : coefficients)
    bytes += coefficient.encode();
  return bytes;
}

Fp12 Fp12::operator*(const Fp12 &other) const {
  std::array<Fp2, 12> wide{};
  for (auto [shift, factor] : llvm::enumerate(other.coefficients))
    if (!factor.isZero())
      for (auto [degree, coefficient] : llvm::enumerate(coefficients))
        wide[degree + shift] = wide[degree + shift] + coefficient * factor;
  Fp12 product;
  for (auto [degree, coefficient] : llvm::enumerate(product.coefficients))
    coefficient = wide[degree] + timesOnePlusI(wide[degree + 6]);
  return product;
}

// This conjugates each coefficient, and multiplies w by w^(p - 1), which lies in Fp2.
Fp12 Fp12::frobenius() const {
  static const Fp2 step = power(timesOnePlusI(Fp2::one()), (fieldPrime() - 1) / 6);
  Fp12 result = *this;
  Fp2 factor = Fp2::one();
  for (Fp2 &coefficient : result.coefficients) {
    coefficient = coefficient.conjugate() * factor;
    factor = factor * step;
  }
  return result;
}

Fp12 Fp12::conjugate() const {
  Fp12 result = *this;
  for (size_t degree : {1, 3, 5})
    result.coefficients[degree] = -coefficients[degree];
  return result;
}

// The product of an element and its powers p^2, p^4, ..., p^10 lies in Fp2, where division is easy.
Fp12 Fp12::inverse() const {
  Fp12 others = one();
  Fp12 image = *this;
  for (int count = 0; count < 5; ++count) {
    image = image.frobenius().frobenius();
    others = others * image;
  }
  return others * Fp12{{(others * *this).coefficients[0].inverse()}};
}

} // namespace fir::plutus::bls
