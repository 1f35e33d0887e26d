// The built-in functions. Builtins.def is their one table.

#ifndef FIR_IR_BUILTIN_H
#define FIR_IR_BUILTIN_H

#include "fir/Support/LLVM.h"

#include <cstdint>
#include <optional>

namespace fir {

/// The values are the tags of Plutus Core's binary format.
enum class Builtin : uint8_t {
#define FIR_BUILTIN(Id, ...) Id,
#include "fir/IR/Builtins.def"
};

constexpr unsigned numBuiltins = 0
#define FIR_BUILTIN(...) +1 // NOLINT(bugprone-macro-parentheses): a term of the sum
#include "fir/IR/Builtins.def"
    ;

struct BuiltinInfo {
  /// What a well-typed call can do besides return.
  enum Behaviour : uint8_t { Total, Partial, Logs };

  StringRef name;
  StringRef signature;
  Behaviour behaviour;
  /// Whether Cardano caps the size of its integer and byte string arguments, from protocol 11.
  bool capped;
  /// The first Cardano protocol version that has it in Plutus V3.
  uint8_t protocol;
  /// All type arguments precede all term arguments.
  uint8_t typeArity;
  uint8_t termArity;

  unsigned arity() const { return typeArity + termArity; }
};

const BuiltinInfo &infoOf(Builtin builtin);
std::optional<Builtin> builtinNamed(StringRef name);

} // namespace fir

#endif
