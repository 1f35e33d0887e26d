// The hash that addresses a script.

#ifndef FIR_LIB_PLUTUS_CRYPTO_CRYPTOGRAPHY_H
#define FIR_LIB_PLUTUS_CRYPTO_CRYPTOGRAPHY_H

#include "fir/IR/LLVM.h"

namespace fir::plutus {

std::string blake2b(StringRef message, size_t digestBytes);

} // namespace fir::plutus

#endif
