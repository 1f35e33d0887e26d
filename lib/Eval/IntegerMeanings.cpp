// Arithmetic and comparison.

#include "Eval/Meanings.h"
#include "IR/Integer.h"

#include "llvm/Support/CheckedArithmetic.h"

namespace fir::meaning {
namespace {

using BigOperation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);
using SmallOperation = std::optional<int64_t> (*)(int64_t, int64_t);

BuiltinResult arithmetic(const Call &call, BigOperation big, SmallOperation small = nullptr) {
  std::optional<int64_t> x = call[0]->int64();
  std::optional<int64_t> y = call[1]->int64();
  if (small && x && y)
    if (std::optional<int64_t> result = small(*x, *y))
      return call.make.integer(*result);
  mpz_class result;
  big(result.get_mpz_t(), IntegerView(call[0]), IntegerView(call[1]));
  return fromMpz(call.make, result);
}

BuiltinResult division(const Call &call, BigOperation big) {
  return call[1]->int64() == 0 ? failure : arithmetic(call, big);
}

int compare(const Call &call) {
  std::optional<int64_t> x = call[0]->int64();
  std::optional<int64_t> y = call[1]->int64();
  return x && y ? (*x > *y) - (*x < *y) : mpz_cmp(IntegerView(call[0]), IntegerView(call[1]));
}

} // namespace

BuiltinResult addInteger(const Call &call) { return arithmetic(call, mpz_add, llvm::checkedAdd); }
BuiltinResult subtractInteger(const Call &call) {
  return arithmetic(call, mpz_sub, llvm::checkedSub);
}
BuiltinResult multiplyInteger(const Call &call) {
  return arithmetic(call, mpz_mul, llvm::checkedMul);
}
BuiltinResult divideInteger(const Call &call) { return division(call, mpz_fdiv_q); }
BuiltinResult modInteger(const Call &call) { return division(call, mpz_fdiv_r); }
BuiltinResult quotientInteger(const Call &call) { return division(call, mpz_tdiv_q); }
BuiltinResult remainderInteger(const Call &call) { return division(call, mpz_tdiv_r); }
BuiltinResult equalsInteger(const Call &call) { return call.make.boolean(compare(call) == 0); }
BuiltinResult lessThanInteger(const Call &call) { return call.make.boolean(compare(call) < 0); }
BuiltinResult lessThanEqualsInteger(const Call &call) {
  return call.make.boolean(compare(call) <= 0);
}

BuiltinResult expModInteger(const Call &call) {
  auto fits = [&](size_t index) { return IntegerView(call[index]).fitsSigned(8192); };
  mpz_class base = toMpz(call[0]);
  mpz_class exponent = toMpz(call[1]);
  mpz_class modulus = toMpz(call[2]);
  if (modulus == 1)
    return call.make.integer(0);
  if (modulus <= 0 || !fits(0) || !fits(1) || !fits(2) || (exponent < 0 && gcd(base, modulus) != 1))
    return failure;
  mpz_class result;
  mpz_powm(result.get_mpz_t(), base.get_mpz_t(), exponent.get_mpz_t(), modulus.get_mpz_t());
  return fromMpz(call.make, result);
}

} // namespace fir::meaning
