// The meaning of the built-in functions, for both evaluators and for constant folding.

#ifndef FIR_EVAL_BUILTINS_H
#define FIR_EVAL_BUILTINS_H

#include "fir/IR/Context.h"
#include "fir/IR/Semantics.h"

namespace fir {

struct BuiltinResult {
  enum Status : uint8_t {
    Computed,    ///< The result is `value`.
    Selected,    ///< The result is the argument at `index`.
    Failed,      ///< The program fails.
    OverCap,     ///< An argument is larger than Cardano lets this built-in take.
    Unsupported, ///< FIR cannot evaluate this built-in.
  };

  /// A null constant is a failure.
  BuiltinResult(const Constant *value) : status(value ? Computed : Failed), value(value) {}
  BuiltinResult(Status status, unsigned index = 0) : status(status), index(index) {}

  Status status;
  unsigned index = 0;
  const Constant *value = nullptr;
};

/// Arguments are the term arguments only, with null for a value that is not a constant.
class BuiltinEvaluator {
public:
  /// Results are made by `constants`, which may have a shorter life than the context.
  BuiltinEvaluator(Context &context, Constants &constants)
      : context(context), constants(constants) {}

  /// Whether the built-in looks at this argument, as opposed to passing it along.
  bool inspects(Builtin builtin, unsigned index) { return parametersOf(builtin)[index] != nullptr; }
  /// Whether the arguments have the built-in's types.
  bool accepts(Builtin builtin, ArrayRef<const Constant *> args);
  /// The arguments must be accepted. The caller logs the message of `trace`.
  BuiltinResult call(Builtin builtin, ArrayRef<const Constant *> args,
                     Semantics semantics = Semantics::E);

private:
  ArrayRef<Type> parametersOf(Builtin builtin);

  Context &context;
  Constants &constants;
  SmallVector<Type, 3> parameters[numBuiltins];
};

/// Which of `numBranches` a `case` on a constant takes, and the fields that it passes; nothing if
/// it fails.
std::optional<size_t> selectBranch(const Constant *scrutinee, size_t numBranches,
                                   SmallVectorImpl<const Constant *> &fields);

} // namespace fir

#endif
