// The constants in which hashing to G1 differs from hashing to G2.

#ifndef FIR_LIB_PLUTUS_BLS12_381_HASHSUITES_H
#define FIR_LIB_PLUTUS_BLS12_381_HASHSUITES_H

#include "Plutus/Bls12_381/Fields.h"

#include <vector>

namespace fir::plutus::bls {

template <typename Field>
struct HashSuite {
  /// A field element is first mapped to the curve y^2 = x^3 + ax + b, with the help of `z`.
  Field a;
  Field b;
  Field z;
  /// The isogeny from there to the group's curve: polynomials in x, the constant term first.
  std::vector<Field> xNumerator;
  std::vector<Field> xDenominator;
  std::vector<Field> yNumerator;
  std::vector<Field> yDenominator;
  /// This multiple of any point of that curve lies in the group.
  mpz_class cofactor;
};

template <typename Field>
const HashSuite<Field> &hashSuite();
template <>
const HashSuite<Fp> &hashSuite();
template <>
const HashSuite<Fp2> &hashSuite();

} // namespace fir::plutus::bls

#endif
