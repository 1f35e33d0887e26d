// What a caller can see of a value that the CEK machine wrote: constants and constructors, but not
// the code of a function or a delay.

#ifndef FIR_LIB_TESTING_JUDGING_OBSERVATION_H
#define FIR_LIB_TESTING_JUDGING_OBSERVATION_H

#include "fir/Support/LLVM.h"

#include <string>

namespace fir {

/// One level of a value's text.
struct Observation {
  enum Form : uint8_t { Constant, Constr, TakesArgument, TakesForce };

  static Observation of(StringRef value);

  Form form;
  /// These two are for a `Constr`.
  uint64_t tag = 0;
  SmallVector<StringRef> fields{};
};

/// Writes each function and delay as `<function>`. Only using them can tell them apart: `\x. error`
/// and `delay error` are alike in every context.
std::string withoutCode(StringRef value);

} // namespace fir

#endif
