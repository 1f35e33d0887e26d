// The small language that the symbolic machine runs. Typed and untyped programs both become this,
// by a translation that shares nothing with the lowering passes.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_CODE_H
#define FIR_LIB_EQUIV_SYMBOLIC_CODE_H

#include "Equiv/Symbolic/Expr.h"

namespace fir::equiv {

struct Code {
  enum Form : uint8_t {
    // The immediate forms, which evaluate in one step and cannot fail.
    Variable,    ///< The variable with the de Bruijn index `number`.
    Quote,       ///< `constant`
    Lambda,      ///< Binds one value for `parts[0]`.
    Delay,       ///< Delays `parts[0]`.
    Primitive,   ///< The built-in `number`.
    Constructor, ///< Takes `number` fields, and is then a value with `tag`.
    Group,       ///< A `let rec`. Each member in `parts` sees the group as a variable.

    Call,   ///< Applies `parts[0]` to `parts[1]`.
    Force,  ///< Forces `parts[0]`.
    Member, ///< Evaluates member `tag` of the group in the variable `number`.
    Match,  ///< Gives `parts[0]` to the `Arms` in `parts[1]`.
    Arms,   ///< The branches of a `case`. They accept constants only if `number` is 1.
    Fail,
  };

  bool isImmediate() const { return form <= Group; }

  Form form;
  uint32_t number = 0;
  uint64_t tag = 0;
  const Expr *constant = nullptr;
  ArrayRef<const Code *> parts{};
  /// Numbers the code of both programs consecutively.
  uint32_t id = 0;
  /// Whether any path has evaluated it.
  mutable bool isReached = false;
};

struct CompiledProgram {
  const Code *root;
  /// What coverage counts: `case` arms, and bodies of functions and delays, which scripts branch
  /// with.
  std::vector<const Code *> branches;
};

/// Makes and owns code.
class CodeStore {
public:
  explicit CodeStore(Exprs &exprs) : exprs(exprs) {}

  CompiledProgram compile(const Module &module);
  const Code *make(Code code);
  const Code *constructor(uint64_t tag, size_t numFields) {
    return make({.form = Code::Constructor, .number = uint32_t(numFields), .tag = tag});
  }
  /// The de Bruijn indices of the code's free variables, in ascending order.
  ArrayRef<uint32_t> freeVariables(const Code *code);

private:
  Exprs &exprs;
  Arena arena;
  uint32_t count = 0;
  DenseMap<const Code *, ArrayRef<uint32_t>> free;
};

bool isSameCode(const Code *left, const Code *right);

} // namespace fir::equiv

#endif
