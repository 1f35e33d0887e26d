// How much a pass may still copy.
//
// The input fixes one ceiling for the whole pipeline, so growth cannot compound over rounds. Code
// that is removed makes room again.

#ifndef FIR_ANALYSIS_ALLOWANCE_H
#define FIR_ANALYSIS_ALLOWANCE_H

#include "fir/IR/Context.h"

namespace fir {

class Allowance {
public:
  explicit Allowance(Module &module);

  /// Twice the program's size and a kilobyte, in estimated bits of a script.
  static size_t ceilingFor(const Module &input);

  /// Whether there is room for `copies` more of each of the terms. If so, the room is taken.
  bool spend(ArrayRef<Term *> terms, size_t copies = 1);

private:
  size_t room;
};

} // namespace fir

#endif
