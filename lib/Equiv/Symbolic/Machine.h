// The symbolic machine. It runs a program until that ends, or asks a question that the path's facts
// do not answer.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_MACHINE_H
#define FIR_LIB_EQUIV_SYMBOLIC_MACHINE_H

#include "Equiv/Symbolic/Patterns.h"
#include "Equiv/Symbolic/Primitives.h"

namespace fir::equiv {

/// A question that a run asked, with its answer.
struct Visit {
  Question question;
  /// Identifies where it was asked, including the callers; see `Machine::placeOf`.
  uint32_t place;
  /// Identifies where it was asked, without the callers.
  uint32_t site;
  /// The facts that led to asking it.
  Cause cause;
};

/// Owns the values and stacks that it makes.
class Machine {
public:
  struct Options {
    bool recordsLogs = true;
    bool recordsCaps = false;
    /// Whether to record causes and visits, which only the search needs.
    bool tracksCauses = false;
  };

  Machine(Exprs &exprs, CodeStore &store, Facts &facts, Options options);

  /// The state that evaluates `code` and applies it to `args`, where null stands for a force.
  State start(const Code *code, ArrayRef<const Expr *> args);
  /// Continues the state by applying its result to `arg`, or by forcing it if `arg` is empty.
  void giveArgument(State &state, Value arg);
  /// Returns the number of steps taken.
  uint64_t run(State &state, uint64_t maxSteps);

  /// Turns a `PairedResult` into the outcome that it stands for, and returns other values as they
  /// are. Returns nothing if the path is impossible.
  std::optional<Value> resolve(Value value, Inquiry &inquiry);
  struct Alternative {
    uint64_t tag;
    SmallVector<Value, 4> fields;
  };
  /// The constructor and fields of a value that `isSum`. Nothing if the path is impossible.
  std::optional<Alternative> takeApart(Value value, Inquiry &inquiry);
  static bool isSum(Value value);

  Value instantiate(const Code *immediate, const Env *env = nullptr);
  /// A hash of the call stack's code. Recursive calls are skipped, so all turns of a loop share it.
  static uint32_t placeOf(const Frame *stack);

  Arena arena;
  Patterns patterns;
  SmallVector<Visit, 0> visits;
  /// Whether a run failed by using an argument at the wrong type, as by calling Data.
  bool hasMisusedArgument = false;

private:
  Cause join(Cause left, Cause right) {
    return options.tracksCauses ? facts.causes.join(left, right) : 0;
  }
  void noteMisuse(Value value) { hasMisusedArgument |= value.expr() && value.expr()->isArgument(); }
  void push(State &state, Frame frame);
  void compute(State &state);
  void resume(State &state);
  void apply(State &state, Value function, Value arg, Inquiry &inquiry);
  void callBuiltin(State &state, Builtin builtin, const Env *earlier, Value last, Inquiry &inquiry);
  void select(State &state, const Frame &frame, Value scrutinee, Inquiry &inquiry);
  std::optional<Alternative> chooseArm(const Expr *constant, size_t numArms, Inquiry &inquiry);

  Exprs &exprs;
  Facts &facts;
  Primitives primitives;
  Options options;
};

} // namespace fir::equiv

#endif
