// Compares values and states, and finds what two of them have in common.
//
// Only what a program can still read counts: a closure is its code and its free variables.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_PATTERNS_H
#define FIR_LIB_EQUIV_SYMBOLIC_PATTERNS_H

#include "Equiv/Symbolic/State.h"

namespace fir::equiv {

/// A computation that stands on its own: a value, and the top frames of a stack. With no frames, it
/// stands for a program that has failed.
struct Focus {
  Value value{};
  const Frame *stack = nullptr;
  uint32_t numFrames = 0;
};
/// One of each program.
using Foci = std::array<Focus, 2>;
using ValuePair = std::array<Value, 2>;

/// Stands for every way to fill its holes under which the conditions hold.
struct LoopPattern {
  Foci foci;
  std::vector<const Expr *> holes{};
  std::vector<const Expr *> conditions{};
};

class Patterns {
public:
  Patterns(Exprs &exprs, CodeStore &store, Arena &arena)
      : exprs(exprs), store(store), arena(arena) {}

  /// Equal for values that are the same.
  uint32_t fingerprint(Value value);
  uint32_t fingerprint(const Frame *stack);
  bool isSame(Value left, Value right);
  bool isSame(const Frame *left, const Frame *right);

  using Filler = function_ref<const Expr *(const Expr *hole)>;
  Value fill(Value pattern, Filler filler);
  /// The stacks of the result end with the focus.
  Foci fill(const Foci &pattern, const ExprMap &filling);
  const Expr *fill(const Expr *pattern, const ExprMap &filling);

  /// A pattern with `earlier` and `later` as instances. Of the conditions of `earlier`, it keeps
  /// those that are about its holes and hold of `later` too. Nothing if they differ in code.
  std::optional<LoopPattern> generalize(const LoopPattern &earlier, const Foci &later,
                                        Facts &facts);
  /// The filling that makes `instance` of the pattern, if the facts show that there is one.
  std::optional<ExprMap> match(const LoopPattern &pattern, const Foci &instance, Facts &facts);
  /// A pattern without symbols, of which `values` are an instance. What the two have in common
  /// becomes one hole.
  ValuePair abstract(ValuePair values);

private:
  class Zipper;
  using Differences = std::vector<std::pair<const Expr *, const Expr *>>;

  std::optional<Differences> differences(const Foci &left, const Foci &right);
  SmallVector<uint32_t, 8> liveSlots(const Object &object);
  uint32_t fingerprint(uint32_t seed, const Env *env, ArrayRef<uint32_t> slots);

  Exprs &exprs;
  CodeStore &store;
  Arena &arena;
};

} // namespace fir::equiv

#endif
