// Moves the `case` that a function starts with out to its callers.
//
//   let rec f = \a x. case x [\h t. u, a] in ..f b y..
//     ==>  let rec f = \a h t. u in ..case y [\h t. f b h t, b]..
//
// One branch becomes the function, and the others, which must be tiny, are copied. The parameter
// must have no other use, and every call must pass atoms, so nothing is reordered.

#ifndef FIR_PASSES_OPTIMIZE_PEELCASE_H
#define FIR_PASSES_OPTIMIZE_PEELCASE_H

#include "Support/Functions.h"

namespace fir {

struct Peelable {
  const Function &function;
  Case *match;
  size_t arity;
  /// Which parameter is examined, and which branch stays.
  size_t examined;
  unsigned kept;
};

/// Peels the functions for which `pays` holds, and returns whether there were any.
bool peelCases(PassContext &pass, function_ref<bool(const Peelable &)> pays);

} // namespace fir

#endif
