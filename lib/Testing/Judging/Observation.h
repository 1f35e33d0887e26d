// What a caller can see of a value that the CEK machine wrote: constants and constructors, but not
// the code of a function or a delay.

#ifndef FIR_LIB_TESTING_JUDGING_OBSERVATION_H
#define FIR_LIB_TESTING_JUDGING_OBSERVATION_H

#include "fir/Support/LLVM.h"

#include <string>

namespace fir {

/// The outermost form of a printed value.
struct Observation {
  enum Form : uint8_t { Constant, Constr, TakesArgument, TakesForce };

  static Observation of(StringRef value);

  Form form;
  /// The tag and the printed fields of a `Constr`.
  uint64_t tag = 0;
  SmallVector<StringRef> fields{};
};

} // namespace fir

#endif
