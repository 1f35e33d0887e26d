// Runs a program until it ends, or asks something that the path's facts leave open.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_MACHINE_H
#define FIR_LIB_EQUIV_SYMBOLIC_MACHINE_H

#include "Equiv/Symbolic/Patterns.h"
#include "Equiv/Symbolic/Primitives.h"

namespace fir::equiv {

/// A question that a run asked, with its answer.
struct Visit {
  Question question;
  /// See `Machine::placeOf`.
  uint32_t place;
  /// The same for the top of the stack only, so that the calls of a function share it.
  uint32_t site;
  /// The facts that led to asking it.
  Cause cause;
};

/// The values and states that it makes last as long as it does.
class Machine {
public:
  struct Options {
    bool recordsLogs = true;
    bool recordsCaps = false;
    /// Whether causes and visits are kept, as the search needs.
    bool explains = false;
  };

  Machine(Exprs &exprs, CodeStore &store, Facts &facts, Options options);

  /// A null argument is a force.
  State start(const Code *code, ArrayRef<const Expr *> args);
  /// Makes the state go on by applying the value that it returns. An empty value is a force.
  void giveArgument(State &state, Value arg);
  /// Returns the number of steps taken.
  uint64_t run(State &state, uint64_t maxSteps);

  /// What a value is, if it is `Related`. Nothing if the path is impossible.
  std::optional<Value> reveal(Value value, Inquiry &inquiry);
  struct Alternative {
    uint64_t tag;
    SmallVector<Value, 4> fields;
  };
  /// Of a value for which `isSum` holds. Nothing if the path is impossible.
  std::optional<Alternative> takeApart(Value value, Inquiry &inquiry);
  static bool isSum(Value value);

  Value instantiate(const Code *immediate, const Env *env = nullptr);
  /// A hash of where the frames were made, in which recursion counts once.
  static uint32_t placeOf(const Frame *stack);

  Arena arena;
  Patterns patterns;
  SmallVector<Visit, 0> visits;
  /// Whether a run has failed because an argument was no function, sum or other constant.
  bool hasMisusedArgument = false;

private:
  Cause join(Cause left, Cause right) {
    return options.explains ? facts.causes.join(left, right) : 0;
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
