// Values of datatypes, written with their constructors' names: `Cons 1 (Cons 2 Nil)`.

#ifndef FIR_LIB_DRIVER_NAMEDVALUES_H
#define FIR_LIB_DRIVER_NAMEDVALUES_H

#include "fir/IR/Context.h"

namespace fir {

/// Reads such a value. Null unless `type` is a datatype and the text starts with its constructor.
Term *readNamedValue(Context &context, StringRef text, StringRef file, Type type);

/// Rewrites `result`, which the program returned after `numArgs` arguments, to use those names.
std::string withConstructorNames(const Module &program, size_t numArgs, StringRef result);

} // namespace fir

#endif
