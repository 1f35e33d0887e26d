// The CEK machine's own forms of terms and values. Unlike FIR's terms, these have de Bruijn indices
// and one argument to each application, so that steps are counted as on the chain.

#ifndef FIR_LIB_PLUTUS_MACHINE_CODE_H
#define FIR_LIB_PLUTUS_MACHINE_CODE_H

#include "Eval/Environment.h"
#include "Plutus/Formats/Bits.h"

namespace fir::plutus {

struct Code {
  TermTag tag;
  /// By tag: a de Bruijn index that counts from 0, a `Builtin`, or the number of `items`.
  uint32_t number = 0;
  Loc loc{};
  /// The body, the function, the forced term or the scrutinee.
  const Code *first = nullptr;
  union {
    const Code *argument = nullptr;
    const Code *const *items;
    const Constant *constant;
    const Var *param;
  };
  uint64_t constrTag = 0;
};

/// Makes the code of an erased term without lets.
const Code *compile(Arena &arena, const Context &context, Term *term);

struct Value;
using Env = Environment<const Value *>;

struct Value {
  enum Kind : uint8_t { IsConstant, IsClosure, IsConstr, IsBuiltin };

  Kind kind;
  /// For a built-in, how many forces and arguments it has had.
  uint8_t received = 0;
  /// The `lam`, `delay`, `constr` or `builtin` that made it.
  const Code *code = nullptr;
  union {
    const Constant *constant = nullptr;
    /// A closure's variables, or a built-in's arguments.
    const Env *env;
    const Value *const *fields;
  };
};

/// Prints the value as a closed term of Untyped Plutus Core.
std::string describe(const Value *value);

} // namespace fir::plutus

#endif
