// The part of CBOR that Data and scripts use.

#ifndef FIR_LIB_PLUTUS_FORMATS_CBOR_H
#define FIR_LIB_PLUTUS_FORMATS_CBOR_H

#include "fir/IR/Context.h"

namespace fir::plutus {

/// A byte string of definite length, and what follows it.
struct CborBytes {
  StringRef head;
  StringRef contents;
  StringRef rest;
};

/// Nothing unless `bytes` starts with a whole one.
std::optional<CborBytes> splitCborBytes(StringRef bytes);
/// The shortest head for a byte string with these contents.
std::string cborBytesHead(StringRef contents);

/// As `readDataCbor`, but as the ledger reads a constant in a script: bytes may follow the Data.
Result<const Constant *> readDataInScript(Context &context, StringRef bytes, StringRef file);

} // namespace fir::plutus

#endif
