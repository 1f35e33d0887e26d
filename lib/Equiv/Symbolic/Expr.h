// Symbolic values, which may depend on the programs' arguments. Expressions are hash-consed across
// both programs, so a question that has been answered for one is answered for the other too.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_EXPR_H
#define FIR_LIB_EQUIV_SYMBOLIC_EXPR_H

#include "fir/Eval/Builtins.h"

#include "llvm/ADT/DenseSet.h"

#include <gmpxx.h>

namespace fir::equiv {

enum class Op : uint8_t {
  /// A constant other than a list, a pair or Data, which are built from the forms below.
  Literal,
  /// An argument, or another value about which nothing is known.
  Symbol,
  /// A placeholder in a loop pattern or a summary. A running program never holds one.
  Hole,
  /// Stands for what a pair of loops returns when they start from the operands.
  LoopResult,

  Nil,
  Cons,
  Pair,
  MakeData,

  // Selectors. On an operand of the wrong form, they give an unspecified value of their type.
  Head,
  Tail,
  First,
  Second,
  Payload,
  DataKind,
  IsEmpty,
  /// The constructor, and a field, of an unknown value of a sum or a datatype.
  Tag,
  Field,

  Not,
  Equal,
  /// Of integers or of byte strings.
  Less,
  /// What a built-in returns if it does not fail, and whether it fails.
  Call,
  Fails,
};

/// The caller chooses indices below this, as for arguments. Fresh symbols and holes start here.
constexpr uint64_t firstFreshIndex = uint64_t(1) << 32;

struct Expr {
  Op op;
  /// Consecutive, in the order of creation.
  uint32_t id;
  /// Which symbol, hole, loop, form of Data, field or built-in.
  uint64_t index;
  /// In normal form.
  Type type;
  /// Null unless it is a constant.
  const Constant *value;
  ArrayRef<const Expr *> args;

  Builtin builtin() const { return Builtin(index); }
  bool isSelector() const { return op >= Op::Head && op <= Op::Field; }
  /// Whether it is a free variable: it can take any value, independently of all other unknowns.
  bool isUnknown() const { return op == Op::Symbol || op == Op::Tag || op == Op::Field; }
  bool isArgument() const { return op == Op::Symbol && index < firstFreshIndex; }
  bool isCallOf(Builtin which) const { return op == Op::Call && builtin() == which; }
  std::optional<int64_t> int64() const {
    return value && type->is(BuiltinType::Integer) ? value->int64() : std::nullopt;
  }
};

using ExprMap = DenseMap<const Expr *, const Expr *>;

/// States that a condition is true or false. A `Not` is folded into `holds`.
struct Fact {
  Fact(const Expr *condition, bool truth = true)
      : atom(condition->op == Op::Not ? condition->args[0] : condition),
        holds(truth == (condition->op != Op::Not)) {}

  Fact opposite() const { return {atom, !holds}; }
  uint64_t key() const { return uint64_t(atom->id) * 2 + holds; }
  bool operator==(const Fact &) const = default;

  const Expr *atom;
  bool holds;
};

/// The head of a built-in type, such as `List` for `list data`.
std::optional<BuiltinType> formOf(Type type);
/// Whether it is a sum of products or a datatype.
bool isSumType(Type type);

/// Makes and owns expressions. It folds constants, and applies a few rules that always hold.
class Exprs {
public:
  Exprs(Context &context, Semantics semantics);

  const Expr *constant(const Constant *value);
  const Expr *integer(int64_t value);
  const Expr *bigInteger(const mpz_class &value);
  const Expr *boolean(bool truth) const { return booleans[truth]; }
  const Expr *bytes(StringRef value) { return constant(context.constants.bytes(value)); }

  const Expr *argument(unsigned position, Type type) { return make(Op::Symbol, position, type); }
  const Expr *newSymbol(Type type) { return make(Op::Symbol, nextSymbol++, type); }
  const Expr *hole(unsigned index, Type type) { return make(Op::Hole, index, type); }
  const Expr *newHole(Type type) { return make(Op::Hole, nextSymbol++, type); }
  const Expr *loopResult(uint64_t loop, ArrayRef<const Expr *> operands);

  const Expr *nil(Type listType) { return make(Op::Nil, 0, listType); }
  const Expr *cons(const Expr *head, const Expr *tail);
  const Expr *pair(const Expr *first, const Expr *second);
  const Expr *data(DataTag kind, const Expr *payload);

  const Expr *head(const Expr *list);
  const Expr *tail(const Expr *list);
  const Expr *first(const Expr *pair);
  const Expr *second(const Expr *pair);
  const Expr *payload(DataTag kind, const Expr *data);
  const Expr *hasKind(const Expr *data, DataTag kind);
  const Expr *isEmpty(const Expr *list);
  const Expr *tag(const Expr *sum) { return make(Op::Tag, 0, types.integer(), sum); }
  const Expr *field(const Expr *sum, uint32_t tag, uint32_t position, Type type);
  SmallVector<const Expr *> fieldsOf(const Expr *sum, size_t tag);
  /// What an unknown function returns. Such a function is modelled as ignoring its argument.
  const Expr *resultOf(const Expr *function) {
    return field(function, 0, 0, function->type->parts[1]);
  }

  const Expr *negation(const Expr *condition);
  /// The operands have one type.
  const Expr *equal(const Expr *left, const Expr *right);
  const Expr *less(const Expr *left, const Expr *right);
  const Expr *call(Builtin builtin, ArrayRef<const Expr *> args);
  const Expr *fails(Builtin builtin, ArrayRef<const Expr *> args);

  /// `expr` with other operands.
  const Expr *rebuild(const Expr *expr, ArrayRef<const Expr *> args);
  /// Replaces the outermost parts for which `replace` returns non-null. `done` caches results.
  const Expr *substitute(const Expr *expr, function_ref<const Expr *(const Expr *)> replace,
                         ExprMap &done);

  /// An operand on which a unary built-in has been seen to return `result`, or null.
  const Expr *knownOperand(Builtin builtin, const Expr *result) const {
    return operandsByResult.lookup({unsigned(builtin), result});
  }

  size_t count() const { return table.size(); }
  size_t bytesUsed() const { return arena.bytesUsed() + table.getMemorySize(); }

  Context &context;
  Types &types;
  const Semantics semantics;
  BuiltinEvaluator builtins;
  /// The work done on values that has not yet been added to the `Effort`.
  uint64_t work = 0;
  /// The total work spent on computing built-ins. It is never reset.
  uint64_t builtinWork = 0;

private:
  struct Hashing : llvm::DenseMapInfo<const Expr *> {
    static unsigned getHashValue(const Expr *expr);
    static bool isEqual(const Expr *left, const Expr *right);
  };

  const Expr *make(Op op, uint64_t index, Type type, ArrayRef<const Expr *> args = {},
                   const Constant *literal = nullptr);
  const Constant *valueOfConstruction(const Expr &expr);
  const Expr *compareUncached(const Expr *left, const Expr *right);
  const Expr *kindOf(const Expr *data);
  const Expr *sum(const Expr *left, const Expr *right);
  const Expr *product(const Expr *left, const Expr *right);
  Type resultType(Builtin builtin, ArrayRef<const Expr *> args);
  BuiltinResult compute(const Expr *call);

  Arena arena;
  llvm::DenseSet<const Expr *, Hashing> table;
  DenseMap<const Expr *, BuiltinResult> computed;
  DenseMap<std::pair<unsigned, const Expr *>, const Expr *> operandsByResult;
  /// Caches `equal`, which would otherwise take exponential time on values with shared parts.
  DenseMap<std::pair<const Expr *, const Expr *>, const Expr *> comparisons;
  const Expr *booleans[2];
  std::array<const Expr *, 64> smallIntegers{};
  uint64_t nextSymbol = firstFreshIndex;
};

/// Calls `visit` on each part of `expr` that is not in `seen`, operands first. It does not
/// look inside an unknown.
void forEachPart(const Expr *expr, llvm::DenseSet<const Expr *> &seen,
                 function_ref<void(const Expr *)> visit);

} // namespace fir::equiv

#endif
