// A program's size as the tester sees it. It shares nothing with the estimates that guide the passes.

#ifndef FIR_LIB_TESTING_JUDGING_WEIGHT_H
#define FIR_LIB_TESTING_JUDGING_WEIGHT_H

#include "fir/IR/Term.h"

namespace fir {

/// Roughly the bits of the flat encoding, with constants in full and types free.
uint64_t weigh(Term *term);

} // namespace fir

#endif
