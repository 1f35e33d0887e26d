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

/// Splits off the byte string at the start of `bytes`. Nothing if there is no complete one.
std::optional<CborBytes> splitCborBytes(StringRef bytes);
/// The shortest head for a byte string with these contents.
std::string cborBytesHead(StringRef contents);

/// Like `readDataCbor`, but ignores bytes after the Data, as the ledger does inside a script.
Result<const Constant *> readDataInScript(Context &context, StringRef bytes, StringRef file);

} // namespace fir::plutus

#endif
