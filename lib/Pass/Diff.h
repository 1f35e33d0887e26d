// The difference between two dumps.

#ifndef FIR_LIB_PASS_DIFF_H
#define FIR_LIB_PASS_DIFF_H

#include "fir/Support/LLVM.h"

namespace fir {

/// Prints every line of both texts once, after ` `, `-` or `+`.
void printDiff(StringRef before, StringRef after, raw_ostream &out);

} // namespace fir

#endif
