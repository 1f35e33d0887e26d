// Values of datatypes, written with their constructors' names: `Cons 1 (Cons 2 Nil)`.

#ifndef FIR_LIB_DRIVER_NAMEDVALUES_H
#define FIR_LIB_DRIVER_NAMEDVALUES_H

#include "fir/IR/Context.h"

namespace fir {

/// Null unless `type` is a datatype, and the text starts with one of its constructors.
Term *readNamedValue(Context &context, StringRef text, StringRef file, Type type);

/// `result` is the evaluator's text for what the program gives after `numArgs` arguments.
std::string withConstructorNames(const Module &program, size_t numArgs, StringRef result);

} // namespace fir

#endif
