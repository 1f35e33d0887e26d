// The part of CBOR that Data and scripts use.

#ifndef FIR_LIB_PLUTUS_FORMATS_CBOR_H
#define FIR_LIB_PLUTUS_FORMATS_CBOR_H

#include "fir/IR/Context.h"

namespace fir::plutus {

/// The contents, if `bytes` is exactly one CBOR byte string of definite length.
std::optional<StringRef> unwrapCborBytes(StringRef bytes);
std::string wrapCborBytes(StringRef bytes);

} // namespace fir::plutus

#endif
