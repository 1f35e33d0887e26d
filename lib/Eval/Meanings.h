// The functions that compute the built-ins. Builtins.def names one for each.

#ifndef FIR_LIB_EVAL_MEANINGS_H
#define FIR_LIB_EVAL_MEANINGS_H

#include "fir/Eval/Builtins.h"

namespace fir::meaning {

/// The longest byte string that `integerToByteString` and `replicateByte` make.
constexpr int64_t maxResultBytes = 8192;
/// Cardano's caps on the operands of some built-ins. An integer's bits include its sign.
constexpr size_t maxOperandBits = 262144;
constexpr size_t maxOperandBytes = 65536;

/// A call whose arguments have the right types.
struct Call {
  Builtin builtin;
  ArrayRef<const Constant *> args;
  Constants &make;
  const Context &context;
  Semantics semantics;

  const Constant *operator[](size_t index) const { return args[index]; }
  /// An integer argument, if it is in the range from `low` to `high`.
  std::optional<int64_t> within(size_t index, int64_t low, int64_t high) const {
    std::optional<int64_t> value = args[index]->int64();
    return value && *value >= low && *value <= high ? value : std::nullopt;
  }
};

constexpr BuiltinResult::Status failure = BuiltinResult::Failed;

#define FIR_BUILTIN(Id, name, type, behaviour, capped, protocol, function, ...)                    \
  BuiltinResult function(const Call &call);
#include "fir/IR/Builtins.def"

} // namespace fir::meaning

#endif
