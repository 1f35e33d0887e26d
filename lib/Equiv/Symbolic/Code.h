// The small language that the symbolic machine runs. Typed and untyped programs both become this,
// by a translation that shares nothing with the lowering passes.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_CODE_H
#define FIR_LIB_EQUIV_SYMBOLIC_CODE_H

#include "Equiv/Symbolic/Expr.h"

namespace fir::equiv {

struct Code {
  enum Form : uint8_t {
    // Evaluating one of these can neither fail nor take more than a step.
    Variable,    ///< The value that has `number` values above it.
    Quote,       ///< `constant`
    Lambda,      ///< Binds one value for `parts[0]`.
    Delay,       ///< Of `parts[0]`.
    Primitive,   ///< The built-in `number`.
    Constructor, ///< Takes `number` fields, and is then a value with `tag`.
    Group,       ///< The members of a `let rec`, for each of which it binds itself.

    Call,   ///< Applies `parts[0]` to `parts[1]`.
    Force,  ///< Of `parts[0]`.
    Member, ///< Evaluates member `tag` of the group in the variable `number`.
    Match,  ///< Gives `parts[0]` to the `Arms` in `parts[1]`.
    Arms,   ///< The branches of a `case`. It fails on any constant if `number` is 0.
    Fail,
  };

  bool isImmediate() const { return form <= Group; }

  Form form;
  uint32_t number = 0;
  uint64_t tag = 0;
  const Expr *constant = nullptr;
  ArrayRef<const Code *> parts{};
  /// Dense, over both programs.
  uint32_t id = 0;
  /// Whether any path has evaluated it.
  mutable bool isReached = false;
};

struct CompiledProgram {
  const Code *root;
  /// The arms of each `case`, and the bodies of functions and delays, since scripts choose by those.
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
  /// The variables that the code can read, in ascending order.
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
