// Well-typed programs from a seed, over the whole language.

#ifndef FIR_LIB_TESTING_GENERATOR_H
#define FIR_LIB_TESTING_GENERATOR_H

#include "fir/IR/Context.h"

namespace fir {

/// The program takes constants and returns first-order data. It is not yet checked.
Module generateProgram(Context &context, uint64_t seed);

bool isUsedIn(Term *term, Var *var);

/// Each ordinary seed leads to small programs, and each of those to variants that differ from it in
/// a place or two. They have seeds of their own, whose last five digits say which they are.
struct SmallSeed {
  static constexpr uint64_t first = 5'000'000'000'000'000'000;

  /// From this index on, a program is just a few built-ins, which makes it quick to try.
  static constexpr unsigned firstExpression = 100;

  /// Nothing for an ordinary seed.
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
