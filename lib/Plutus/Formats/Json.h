// JSON input, on LLVM's parser.

#ifndef FIR_LIB_PLUTUS_FORMATS_JSON_H
#define FIR_LIB_PLUTUS_FORMATS_JSON_H

#include "fir/IR/Diagnostic.h"

#include "llvm/Support/JSON.h"

namespace fir::plutus {

/// Throws a diagnostic for bad syntax or deep nesting. LLVM would round a long integer, so each one
/// comes as a string, marked by `longIntegerMark`.
llvm::json::Value parseJson(StringRef text, StringRef file);

constexpr StringRef longIntegerMark = "\x01integer:";

} // namespace fir::plutus

#endif
