// The BLS12-381 built-ins.

#ifndef FIR_LIB_PLUTUS_BLS12_381_BUILTINS_H
#define FIR_LIB_PLUTUS_BLS12_381_BUILTINS_H

#include "fir/IR/Builtin.h"
#include "fir/IR/Constant.h"

namespace fir::plutus::bls {

/// The built-in's result, or null if it fails. The caller checks Cardano's bounds on scalars.
const Constant *evaluate(Constants &constants, Builtin builtin, ArrayRef<const Constant *> args);

} // namespace fir::plutus::bls

#endif
