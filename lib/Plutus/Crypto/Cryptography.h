// The parts of the cryptographic built-ins that other files need.

#ifndef FIR_LIB_PLUTUS_CRYPTO_CRYPTOGRAPHY_H
#define FIR_LIB_PLUTUS_CRYPTO_CRYPTOGRAPHY_H

#include "fir/IR/Builtin.h"
#include "fir/IR/Constant.h"

namespace fir::plutus {

// FIR needs these for itself too: to hash to a BLS12-381 group, and to hash a script.
std::string sha2(StringRef message);
std::string blake2b(StringRef message, size_t digestBytes);

/// A BLS12-381 built-in's result, or null if it fails. The caller checks Cardano's bounds on
/// scalars.
const Constant *evaluateBls(Constants &constants, Builtin builtin, ArrayRef<const Constant *> args);

} // namespace fir::plutus

#endif
