// The values and states of the symbolic machine. Values and stacks are immutable, so a path forks
// by copying a `State`.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_STATE_H
#define FIR_LIB_EQUIV_SYMBOLIC_STATE_H

#include "Equiv/Symbolic/Code.h"
#include "Equiv/Symbolic/Inquiry.h"
#include "Eval/Environment.h"

namespace fir::equiv {

struct Object;
struct PairedResult;
struct Summary;

class Value {
public:
  Value() = default;
  Value(const Expr *expr) : pointer(expr), form(IsExpr) {}
  Value(const Object *object) : pointer(object), form(IsObject) {}
  Value(const PairedResult *paired) : pointer(paired), form(IsPaired) {}

  /// Each is null if the value is something else.
  const Expr *expr() const { return as<Expr>(IsExpr); }
  const Object *object() const { return as<Object>(IsObject); }
  const PairedResult *paired() const { return as<PairedResult>(IsPaired); }
  const void *identity() const { return pointer; }

private:
  enum Form : uint8_t { IsNothing, IsExpr, IsObject, IsPaired };

  template <typename T>
  const T *as(Form wanted) const {
    return form == wanted ? static_cast<const T *>(pointer) : nullptr;
  }

  const void *pointer = nullptr;
  Form form = IsNothing;

public:
  /// The facts that this value depends on.
  Cause cause = 0;
};

using Env = Environment<Value>;

/// A closure, or a built-in or constructor whose arguments so far are in `env`, the last on top.
struct Object {
  const Code *code;
  const Env *env;
  /// How many forces and arguments a built-in or a constructor has been given.
  uint32_t received = 0;
  /// See `Patterns::fingerprint`.
  mutable uint32_t fingerprint = 0;

  bool isConstructed() const { return code->form == Code::Constructor && received == code->number; }
  bool awaitsForce() const {
    return code->form == Code::Delay ||
           (code->form == Code::Primitive && received < infoOf(Builtin(code->number)).typeArity);
  }
};

/// What one of two paired loops returns, without saying which outcome that is. Both sides share
/// `handle`: its tag selects an outcome of the summary, and its fields fill that outcome's holes.
struct PairedResult {
  Summary *summary;
  const Expr *handle;
  unsigned side;
};

/// Every pair of results that two paired loops can return, as patterns with holes.
struct Summary {
  std::vector<std::array<Value, 2>> outcomes;
  /// How often something has relied on the list being complete.
  uint64_t timesInspected = 0;
};

/// One frame of the machine's stack: what to do with the value that is being computed.
struct Frame {
  enum Action : uint8_t {
    EvaluateArgument, ///< Evaluate `code` in `env`, and pass that to it.
    ApplyTo,          ///< Apply it to `value`.
    PassTo,           ///< Pass it to `value`.
    Force,
    Select, ///< Choose from the arms in `code`.
  };

  bool runsCode() const { return action == EvaluateArgument || action == Select; }

  Action action;
  /// The code to run, or if not `runsCode`, the code that pushed the frame.
  const Code *code;
  const Env *env = nullptr;
  Value value{};
  const Frame *next = nullptr;
  uint32_t depth = 1;
  /// `State::cause` when the frame was made.
  Cause cause = 0;
  mutable uint32_t fingerprint = 0;
  /// See `Machine::placeOf`.
  mutable uint32_t place = 0;
};

inline uint32_t depthOf(const Frame *stack) { return stack ? stack->depth : 0; }
/// Identifies the code that pushed a frame.
inline uint32_t idOf(const Frame *frame) { return frame && frame->code ? frame->code->id : 0; }

struct State {
  enum Status : uint8_t {
    Running,
    /// The top frame cannot take `value` until `question` is settled.
    Blocked,
    Returned,
    Failed,
    /// The facts of this path contradict each other.
    Impossible,
    OutOfSteps,
  };

  bool isBlocked() const { return status == Blocked; }

  Status status = Running;
  /// The machine evaluates `code` in `env`. If `code` is null, it passes `value` to the top frame.
  const Code *code = nullptr;
  const Env *env = nullptr;
  Value value{};
  const Frame *stack = nullptr;
  std::optional<Question> question{};
  uint64_t steps = 0;
  /// The facts that led to this code. After a failure, they are enough to make the program fail.
  Cause cause = 0;

  /// The messages that it has traced, as a list with the last first.
  const Expr *logs = nullptr;
  /// A list of conditions, any one of which means that an operand was over Cardano's cap.
  const Expr *caps = nullptr;
  /// Whether it called an argument. Only constant functions are modelled, so a proof must stop.
  bool hasCalledArgument = false;
};

inline uint32_t mixHash(uint32_t hash, uint64_t part) {
  return uint32_t(((uint64_t(hash) << 32 | hash >> 7) ^ part) * 0x9E3779B97F4A7C15 >> 32);
}

} // namespace fir::equiv

#endif
