// Says why a type has no kind.

#ifndef FIR_LIB_SYNTAX_KINDERROR_H
#define FIR_LIB_SYNTAX_KINDERROR_H

#include "fir/IR/Context.h"

namespace fir {

/// Describes the leftmost innermost fault of an ill-kinded type.
std::string describeKindError(Context &context, Type type);
std::string describeKindMismatch(Context &context, Type type, Kind expected);

} // namespace fir

#endif
