// Makes a random well-typed program from a seed. The programs use the whole language.

#ifndef FIR_LIB_TESTING_GENERATOR_H
#define FIR_LIB_TESTING_GENERATOR_H

#include "fir/IR/Walk.h"

namespace fir {

/// The program is a function from constants to data without functions in it, so that it can be run
/// and its results compared. The caller must still run `check` on it.
Module generateProgram(Context &context, uint64_t seed);

inline bool isUsedIn(Term *term, Var *var) {
  return anyNode(term, [&](Term *part) { return asVar(part) == var; });
}

/// The seed of a small program. An ordinary seed is the parent of up to 1000 small programs. Each
/// has up to 99 variants, which differ from it in a place or two. All are numbered from `first` on,
/// with the index and the variant as the last five digits, so that any can be run alone.
struct SmallSeed {
  static constexpr uint64_t first = 5'000'000'000'000'000'000;

  /// From this index on, a small program is just a few nested built-ins, which is quick to test.
  static constexpr unsigned firstExpression = 100;

  /// Takes a seed apart. Nothing unless it is that of a small program.
  static std::optional<SmallSeed> of(uint64_t seed);
  uint64_t number() const;

  uint64_t parent;
  /// Below 1000.
  unsigned index;
  /// Below 100. Variant 0 is the small program itself.
  unsigned variant = 0;
};

} // namespace fir

#endif
