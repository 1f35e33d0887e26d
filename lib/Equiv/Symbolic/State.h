// What the symbolic machine computes with. Nothing here changes once it is made, so a path forks
// by copying a `State`.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_STATE_H
#define FIR_LIB_EQUIV_SYMBOLIC_STATE_H

#include "Equiv/Symbolic/Code.h"
#include "Equiv/Symbolic/Inquiry.h"
#include "Eval/Environment.h"

namespace fir::equiv {

struct Object;
struct Related;
struct Summary;

class Value {
public:
  Value() = default;
  Value(const Expr *expr) : pointer(expr), form(IsExpr) {}
  Value(const Object *object) : pointer(object), form(IsObject) {}
  Value(const Related *related) : pointer(related), form(IsRelated) {}

  /// Each is null if the value is something else.
  const Expr *expr() const { return as<Expr>(IsExpr); }
  const Object *object() const { return as<Object>(IsObject); }
  const Related *related() const { return as<Related>(IsRelated); }
  const void *identity() const { return pointer; }

private:
  enum Form : uint8_t { IsNothing, IsExpr, IsObject, IsRelated };

  template <typename T>
  const T *as(Form wanted) const {
    return form == wanted ? static_cast<const T *>(pointer) : nullptr;
  }

  const void *pointer = nullptr;
  Form form = IsNothing;

public:
  /// The facts without which another value might stand here.
  Cause cause = 0;
};

using Env = Environment<Value>;

/// A closure, or a built-in or a constructor with what it has been given, the last on top.
struct Object {
  const Code *code;
  const Env *env;
  /// Of a built-in or a constructor: how many forces and arguments.
  uint32_t received = 0;
  /// See `Patterns::fingerprint`.
  mutable uint32_t fingerprint = 0;

  bool isConstructed() const { return code->form == Code::Constructor && received == code->number; }
  bool awaitsForce() const {
    return code->form == Code::Delay ||
           (code->form == Code::Primitive && received < infoOf(Builtin(code->number)).typeArity);
  }
};

/// One program's half of what two paired loops return. Both halves have the same `handle`, whose
/// tag says which outcome of the summary they are, and whose fields fill that outcome's holes.
struct Related {
  Summary *summary;
  const Expr *handle;
  unsigned side;
};

/// All that two paired loops can return.
struct Summary {
  std::vector<std::array<Value, 2>> outcomes;
  /// How often something has relied on the list being complete.
  uint64_t timesOpened = 0;
};

/// What to do with a value once it is known.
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
  /// Where the frame was made, if it does not run code.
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
/// Tells the places in the programs where frames are made apart.
inline uint32_t idOf(const Frame *frame) { return frame && frame->code ? frame->code->id : 0; }

struct State {
  enum Status : uint8_t {
    Running,
    /// The top frame cannot take `value` until `question` is settled.
    Blocked,
    Returned,
    Failed,
    /// No arguments have the facts of this path.
    Impossible,
    OutOfSteps,
  };

  bool isBlocked() const { return status == Blocked; }

  Status status = Running;
  /// The machine evaluates `code` in `env`, or if that is null, gives `value` to the stack.
  const Code *code = nullptr;
  const Env *env = nullptr;
  Value value{};
  const Frame *stack = nullptr;
  std::optional<Question> question{};
  uint64_t steps = 0;
  /// The facts that led to this code. After a failure, they are enough to make the program fail.
  Cause cause = 0;

  /// A list of strings, the last first.
  const Expr *logs = nullptr;
  /// A list of conditions, under each of which an operand was over Cardano's cap.
  const Expr *caps = nullptr;
  /// Whether it called a function that is an argument, for which just one kind is tried.
  bool hasCalledArgument = false;
};

inline uint32_t mixHash(uint32_t hash, uint64_t part) {
  return uint32_t(((uint64_t(hash) << 32 | hash >> 7) ^ part) * 0x9E3779B97F4A7C15 >> 32);
}

} // namespace fir::equiv

#endif
