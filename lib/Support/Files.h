// Reading and writing whole files. Errors are thrown as diagnostics.

#ifndef FIR_LIB_SUPPORT_FILES_H
#define FIR_LIB_SUPPORT_FILES_H

#include "fir/Support/Diagnostic.h"

#include "llvm/Support/MemoryBuffer.h"

namespace fir {

/// `-` is standard input.
std::unique_ptr<llvm::MemoryBuffer> readFile(StringRef path);
/// Gives the memory of a mapped file back to the system. It is read again if it is used again.
void releasePages(const llvm::MemoryBuffer &contents);

/// `-` is standard output. A regular file is replaced only once all of the contents are written.
void writeFile(StringRef path, StringRef contents);

} // namespace fir

#endif
