// A persistent stack of values, for both evaluators.

#ifndef FIR_LIB_EVAL_ENVIRONMENT_H
#define FIR_LIB_EVAL_ENVIRONMENT_H

#include "fir/Support/Arena.h"

namespace fir {

/// Myers's applicative random-access stack: a push takes constant time, and a lookup logarithmic
/// time, so a variable from far outside a long chain of lets is cheap. Null is the empty stack.
template <typename T>
struct Environment {
  T value;
  const Environment *next;
  const Environment *jump;
  uint32_t jumpLength;
  uint32_t size;

  static const Environment *push(Arena &arena, const Environment *next, T value) {
    if (!next)
      return arena.make<Environment>(value, nullptr, nullptr, 1u, 1u);
    if (const Environment *far = next->jump; far && far->jumpLength == next->jumpLength)
      return arena.make<Environment>(value, next, far->jump, 2 * far->jumpLength + 1,
                                     next->size + 1);
    return arena.make<Environment>(value, next, next, 1u, next->size + 1);
  }

  /// The value at a de Bruijn index: 0 is the one that was pushed last.
  const T &at(uint32_t index) const {
    const Environment *cell = this;
    while (index > 0) {
      bool jumps = cell->jumpLength <= index;
      index -= jumps ? cell->jumpLength : 1;
      cell = jumps ? cell->jump : cell->next;
    }
    return cell->value;
  }
};

} // namespace fir

#endif
