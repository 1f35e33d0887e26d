// Integer constants as GMP numbers.

#ifndef FIR_LIB_IR_INTEGER_H
#define FIR_LIB_IR_INTEGER_H

#include "fir/IR/Constant.h"

#include <gmpxx.h>

namespace fir {

/// A constant as a read-only GMP operand, without a copy.
class IntegerView {
public:
  explicit IntegerView(const Constant *constant) : number(constant->view(storage, limb)) {}
  IntegerView(const IntegerView &) = delete;
  IntegerView &operator=(const IntegerView &) = delete;

  operator mpz_srcptr() const { return number; }
  int sign() const { return mpz_sgn(number); }
  /// Of the magnitude; 0 for zero.
  size_t bits() const { return sign() == 0 ? 0 : mpz_sizeinbase(number, 2); }
  /// Whether it is in the range of a two's-complement integer of `width` bits.
  bool fitsSigned(size_t width) const {
    return bits() < width || (sign() < 0 && bits() == width && mpz_scan1(number, 0) == width - 1);
  }

private:
  mpz_t storage;
  mp_limb_t limb;
  mpz_srcptr number;
};

inline mpz_class toMpz(const Constant *constant) {
  return mpz_class(static_cast<mpz_srcptr>(IntegerView(constant)));
}

inline const Constant *fromMpz(Constants &constants, const mpz_class &number) {
  return constants.bigInteger(number.get_mpz_t());
}

/// The magnitude as bytes, most significant first; none for zero.
inline std::string magnitudeBytes(mpz_srcptr number) {
  std::string bytes((mpz_sizeinbase(number, 2) + 7) / 8, '\0');
  size_t count = 0;
  mpz_export(bytes.data(), &count, 1, 1, 0, 0, number);
  bytes.resize(count);
  return bytes;
}

inline mpz_class fromBytes(StringRef bytes, bool mostSignificantFirst = true) {
  mpz_class number;
  mpz_import(number.get_mpz_t(), bytes.size(), mostSignificantFirst ? 1 : -1, 1, 0, 0,
             bytes.data());
  return number;
}

} // namespace fir

#endif
