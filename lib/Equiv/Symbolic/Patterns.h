// Compares values and states, and generalizes two of them to a pattern with holes.
//
// Only what a program can still read counts: a closure is its code and its free variables.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_PATTERNS_H
#define FIR_LIB_EQUIV_SYMBOLIC_PATTERNS_H

#include "Equiv/Symbolic/State.h"

namespace fir::equiv {

/// A call in progress: a value, and the top `numFrames` frames of the stack that will consume it.
/// With no frames, it stands for a program that has failed.
struct PendingCall {
  Value value{};
  const Frame *stack = nullptr;
  uint32_t numFrames = 0;
};
/// One of each program.
using CallPair = std::array<PendingCall, 2>;
using ValuePair = std::array<Value, 2>;

/// Stands for all pairs of calls that come from filling the holes so that the conditions hold.
struct LoopPattern {
  CallPair calls;
  std::vector<const Expr *> holes{};
  std::vector<const Expr *> conditions{};
};

class Patterns {
public:
  Patterns(Exprs &exprs, CodeStore &store, Arena &arena)
      : exprs(exprs), store(store), arena(arena) {}

  /// A hash that is equal for values that are the same.
  uint32_t fingerprint(Value value);
  uint32_t fingerprint(const Frame *stack);
  bool isSame(Value left, Value right);
  bool isSame(const Frame *left, const Frame *right);

  using Filler = function_ref<const Expr *(const Expr *hole)>;
  Value fill(Value pattern, Filler filler);
  /// The stacks of the result hold only the frames of the calls.
  CallPair fill(const CallPair &pattern, const ExprMap &filling);
  const Expr *fill(const Expr *pattern, const ExprMap &filling);

  /// A pattern that matches both `earlier` and `later`, or nothing if their code differs. It keeps
  /// those conditions of `earlier` that mention its holes and also hold of `later`.
  std::optional<LoopPattern> generalize(const LoopPattern &earlier, const CallPair &later,
                                        Facts &facts);
  /// The values for the holes that turn the pattern into `instance`, if its conditions then hold.
  std::optional<ExprMap> match(const LoopPattern &pattern, const CallPair &instance, Facts &facts);
  /// Replaces the symbolic parts of `values` by holes. A part that both share becomes one hole.
  ValuePair abstract(ValuePair values);

private:
  class Zipper;
  using Differences = std::vector<std::pair<const Expr *, const Expr *>>;

  std::optional<Differences> differences(const CallPair &left, const CallPair &right);
  SmallVector<uint32_t, 8> liveSlots(const Object &object);
  uint32_t fingerprint(uint32_t seed, const Env *env, ArrayRef<uint32_t> slots);

  Exprs &exprs;
  CodeStore &store;
  Arena &arena;
};

} // namespace fir::equiv

#endif
