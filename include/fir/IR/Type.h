// Kinds and types (Figures 1, 2 and 5).
//
// Types are hash-consed and locally nameless: a variable that a type binds is an index, and one
// that a term binds is a `TyVar`. Erased programs have null types, and every operation of `Types`
// gives null for null, so one pass serves before and after erasure.

#ifndef FIR_IR_TYPE_H
#define FIR_IR_TYPE_H

#include "fir/IR/Name.h"
#include "fir/Support/Diagnostic.h"

#include <memory>
#include <optional>

namespace fir {

class Arena;
struct Datatype;
struct TypeNode;
using Type = const TypeNode *;

/// `*` if both parts are null, and otherwise `from => to`. Equal kinds are one object.
struct KindNode {
  const KindNode *from;
  const KindNode *to;

  bool isStar() const { return from == nullptr; }
};
using Kind = const KindNode *;

/// A type variable that a term binds. Make one with `Context::newTyVar`.
struct TyVar {
  Name name;
  Kind kind;
  /// The type that is just this variable.
  Type type;
  uint32_t id;
  Loc loc;
  /// The declaration, if the variable names a datatype.
  Datatype *datatype = nullptr;
};

enum class BuiltinType : uint8_t {
  Integer,
  ByteString,
  String,
  Unit,
  Bool,
  List,
  Pair,
  Data,
  G1Element,
  G2Element,
  MlResult,
  Array,
  Value,
};
constexpr unsigned numBuiltinTypes = unsigned(BuiltinType::Value) + 1;

StringRef nameOf(BuiltinType type);
std::optional<BuiltinType> builtinTypeNamed(StringRef name);

enum class TypeTag : uint8_t {
  Free,    ///< `var`
  Bound,   ///< `index` binders out
  Builtin, ///< `builtin`
  Arrow,   ///< `parts[0] -> parts[1]`
  Forall,  ///< `forall name :: binderKind. parts[0]`
  Lambda,  ///< `\name :: binderKind. parts[0]`
  Apply,   ///< `parts[0] parts[1]`
  Fix,     ///< `ifix parts[0] parts[1]`
  Sum,     ///< `sop parts...`, each a Product
  Product, ///< `[parts...]`
};

struct TypeNode {
  TypeTag tag;
  BuiltinType builtin = {};
  uint32_t index = 0;
  TyVar *var = nullptr;
  Name name{};
  Kind binderKind = nullptr;
  ArrayRef<Type> parts{};

  /// By the rules of Figure 2; null if the type is ill-kinded.
  Kind kind = nullptr;
  /// Dense within a context.
  uint32_t id = 0;
  /// The number of nodes when written out, saturating.
  uint32_t size = 1;
  /// How many enclosing binders its indices refer to. It is 0 for a type that can stand alone.
  uint32_t reach = 0;
  /// The range of the free variables' ids, with which substitution skips subtrees.
  uint32_t minFree = UINT32_MAX;
  uint32_t maxFree = 0;
  mutable Type cachedNormal = nullptr;

  bool is(BuiltinType which) const { return tag == TypeTag::Builtin && builtin == which; }
  bool binds() const { return tag == TypeTag::Forall || tag == TypeTag::Lambda; }
  bool hasFreeVars() const { return minFree <= maxFree; }
};

/// `F A B` as its head `F` and the arguments `A`, `B`.
struct TypeSpine {
  explicit TypeSpine(Type type);

  Type head;
  SmallVector<Type, 2> args;
};

/// Makes and reduces a context's types.
class Types {
public:
  explicit Types(Arena &arena);
  ~Types();

  Kind star() const { return &starKind; }
  Kind kindArrow(Kind from, Kind to);
  Kind kindArrows(ArrayRef<Kind> from, Kind to);

  Type builtin(BuiltinType which) const { return builtins[unsigned(which)]; }
  Type integer() const { return builtin(BuiltinType::Integer); }
  Type byteString() const { return builtin(BuiltinType::ByteString); }
  Type string() const { return builtin(BuiltinType::String); }
  Type unit() const { return builtin(BuiltinType::Unit); }
  Type boolean() const { return builtin(BuiltinType::Bool); }
  Type data() const { return builtin(BuiltinType::Data); }
  Type list(Type element) { return apply(builtin(BuiltinType::List), element); }
  Type array(Type element) { return apply(builtin(BuiltinType::Array), element); }
  Type pair(Type first, Type second) { return apply(builtin(BuiltinType::Pair), {first, second}); }

  Type arrow(Type from, Type to) { return compound(TypeTag::Arrow, {from, to}); }
  Type arrows(ArrayRef<Type> from, Type to);
  Type apply(Type function, ArrayRef<Type> args);
  Type ifix(Type pattern, Type index) { return compound(TypeTag::Fix, {pattern, index}); }
  Type product(ArrayRef<Type> fields) { return compound(TypeTag::Product, fields); }
  Type sum(ArrayRef<Type> products) { return compound(TypeTag::Sum, products); }
  /// These two turn the occurrences of `vars` in `body` into bound ones.
  Type forall(ArrayRef<TyVar *> vars, Type body) { return close(TypeTag::Forall, vars, body); }
  Type lambda(ArrayRef<TyVar *> vars, Type body) { return close(TypeTag::Lambda, vars, body); }

  /// These two take de Bruijn indices as they are. They are for parsers, which count binders themselves.
  Type bound(unsigned index, Kind kind);
  Type binder(TypeTag tag, Name name, Kind kind, Type body);

  /// `type` with other parts.
  Type rebuild(Type type, ArrayRef<Type> parts);
  /// Substitutes the arguments in `body`, which was taken from beneath as many binders.
  Type instantiate(Type body, ArrayRef<Type> args);
  /// `type`, reduced until its outermost form is known.
  Type headNormal(Type type) {
    return type && type->tag == TypeTag::Apply ? reduceHead(type) : type;
  }
  /// The beta-normal form, without binder names: equivalent types have the same one.
  Type normal(Type type);
  /// Figure 5.
  bool equivalent(Type a, Type b) { return a == b || normal(a) == normal(b); }
  /// `F (\X. ifix F X) T`: what `ifix F T` unwraps to.
  Type unroll(Type pattern, Type index);

  /// One more than the greatest id.
  unsigned count() const;

private:
  friend class Context;
  struct Tables;
  class Reduction;

  Type intern(const TypeNode &key);
  Type reduceHead(Type type);
  Type makeNode(const TypeNode &key);
  Type compound(TypeTag tag, ArrayRef<Type> parts);
  Type close(TypeTag tag, ArrayRef<TyVar *> vars, Type body);
  Kind kindOf(const TypeNode &node);

  Arena &arena;
  std::unique_ptr<Tables> tables;
  KindNode starKind{};
  Type builtins[numBuiltinTypes];
};

/// Replaces type variables by types. Add each variable before applying to a type that has it.
class TypeSubstitution {
public:
  explicit TypeSubstitution(Types &types) : types(types) {}

  void add(TyVar *var, Type replacement);
  Type operator()(Type type);

private:
  Types &types;
  DenseMap<Type, Type> results;
  uint32_t minId = UINT32_MAX;
  uint32_t maxId = 0;
};

/// Calls `visit` once for each variable that is free in `type`.
void forEachFreeVar(Type type, function_ref<void(TyVar *)> visit);
bool mentions(Type type, const TyVar *var);

} // namespace fir

#endif
