// The hashes that FIR also needs for itself: to hash a script, and to hash to a BLS12-381 group.

#ifndef FIR_LIB_PLUTUS_CRYPTO_CRYPTOGRAPHY_H
#define FIR_LIB_PLUTUS_CRYPTO_CRYPTOGRAPHY_H

#include "fir/Support/LLVM.h"

namespace fir::plutus {

std::string sha2(StringRef message);
std::string blake2b(StringRef message, size_t digestBytes);

} // namespace fir::plutus

#endif
