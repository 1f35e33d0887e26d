// Reads a program's arguments from the command line.

#ifndef FIR_LIB_DRIVER_ARGUMENTS_H
#define FIR_LIB_DRIVER_ARGUMENTS_H

#include "fir/IR/Context.h"

namespace fir {

/// Each word is a term in either notation, Data as JSON or as `cbor:HEX`, or `@FILE` for any of
/// these or for binary CBOR. An argument whose type is known must fit the program's.
std::vector<Term *> readArguments(const Module &program, ArrayRef<std::string> words);
/// The same for `-apply`. These terms become part of the program, so they must be typed if it is.
std::vector<Term *> readParameters(const Module &program, ArrayRef<std::string> words);

} // namespace fir

#endif
