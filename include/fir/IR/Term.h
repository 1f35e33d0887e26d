// Terms and bindings (Figure 1, with Plutus IR's constants, failure and sums of products).
//
// A term is a tree in its context's arena: make one with `Builder`, and rewrite it in place. Every
// binder is a distinct object, so a term is copied only by `clone`. Erasure nulls the types, which
// leaves a `TyLam` to mean "delay" and a `TypeArg` to mean "force".

#ifndef FIR_IR_TERM_H
#define FIR_IR_TERM_H

#include "fir/IR/Builtin.h"
#include "fir/IR/Constant.h"

#include <array>

namespace fir {

/// A term variable. Make one with `Context::newVar`.
struct Var {
  Name name;
  Type type;
  /// Dense within a context.
  uint32_t id;
  Loc loc;
};

enum class TermKind : uint8_t {
  VarRef,
  Literal,
  BuiltinRef,
  Error,
  TypeArg,
  Lam,
  TyLam,
  Apply,
  Wrap,
  Unwrap,
  Constr,
  Case,
  Let,
  LetRec,
};

class alignas(void *) Term {
public:
  /// The most operands that one node can have.
  static constexpr size_t maxOperands = (size_t(1) << 24) - 1;

  TermKind kind() const { return TermKind(kindBits); }
  /// Most nodes have none, so hot traversals test this before they recurse.
  bool mayHaveChildren() const { return kind() >= TermKind::Lam; }
  /// All children but the right-hand sides of bindings. Use `forEachChild`, which adds those.
  MutableArrayRef<Term *> trailingChildren();
  /// A copy of this node alone, with the same binders and children. To copy a term, use `clone`.
  Term *copyNode(Arena &arena);

protected:
  Term(TermKind kind, Loc loc, unsigned count = 0)
      : kindBits(unsigned(kind)), count(count), loc(loc) {}

  friend class EffectAnalysis;
  static constexpr uint32_t anyEffects = 15;
  uint32_t kindBits : 4;
  uint32_t effectBits : 4 = anyEffects;
  uint32_t count : 24;

public:
  Loc loc;
};

namespace detail {

template <TermKind K>
struct TermOf : Term {
  explicit TermOf(Loc loc, unsigned count = 0) : Term(K, loc, count) {}
  static bool classof(const Term *term) { return term->kind() == K; }
};

} // namespace detail

struct VarRef : detail::TermOf<TermKind::VarRef> {
  VarRef(Loc loc, Var *var) : TermOf(loc), var(var) {}
  Var *var;
};

struct Literal : detail::TermOf<TermKind::Literal> {
  Literal(Loc loc, const Constant *value) : TermOf(loc), value(value) {}
  const Constant *value;
};

struct BuiltinRef : detail::TermOf<TermKind::BuiltinRef> {
  BuiltinRef(Loc loc, Builtin builtin) : TermOf(loc, unsigned(builtin)) {}
  Builtin builtin() const { return Builtin(count); }
};

/// `error {type}`
struct Error : detail::TermOf<TermKind::Error> {
  Error(Loc loc, Type type) : TermOf(loc), type(type) {}
  Type type;
};

/// `{type}`. It stands only among the arguments of an `Apply`.
struct TypeArg : detail::TermOf<TermKind::TypeArg> {
  TypeArg(Loc loc, Type type) : TermOf(loc), type(type) {}
  Type type;
};

/// `\param. body`
struct Lam : detail::TermOf<TermKind::Lam> {
  Lam(Loc loc, Var *param, Term *body) : TermOf(loc), param(param), body(body) {}
  Var *param;
  Term *body;
};

/// `/\param. body`
struct TyLam : detail::TermOf<TermKind::TyLam> {
  TyLam(Loc loc, TyVar *param, Term *body) : TermOf(loc), param(param), body(body) {}
  TyVar *param;
  Term *body;
};

/// `callee args...`. Each argument is evaluated and passed before the next is evaluated.
struct Apply : detail::TermOf<TermKind::Apply> {
  Apply(Loc loc, unsigned numOperands) : TermOf(loc, numOperands) {}
  MutableArrayRef<Term *> operands() { return {reinterpret_cast<Term **>(this + 1), count}; }
  Term *&callee() { return operands().front(); }
  MutableArrayRef<Term *> args() { return operands().drop_front(); }
};

/// `wrap pattern index value`
struct Wrap : detail::TermOf<TermKind::Wrap> {
  Wrap(Loc loc, Type pattern, Type index, Term *value)
      : TermOf(loc), pattern(pattern), index(index), value(value) {}
  Type pattern;
  Type index;
  Term *value;
};

struct Unwrap : detail::TermOf<TermKind::Unwrap> {
  Unwrap(Loc loc, Term *value) : TermOf(loc), value(value) {}
  Term *value;
};

/// `constr {type} tag [fields...]`, of a sum or a datatype. Erasure keeps the type's shape, with
/// `unit` for every field. In a script, the type is null until `-infer` finds that shape.
struct Constr : detail::TermOf<TermKind::Constr> {
  Constr(Loc loc, unsigned numFields, Type type, uint64_t tag)
      : TermOf(loc, numFields), type(type), tag(tag) {}
  MutableArrayRef<Term *> fields() { return {reinterpret_cast<Term **>(this + 1), count}; }
  Type type;
  uint64_t tag;
};

/// `case {type} scrutinee [branches...]`
struct Case : detail::TermOf<TermKind::Case> {
  Case(Loc loc, unsigned numOperands, Type type, Type scrutineeType)
      : TermOf(loc, numOperands), type(type), scrutineeType(scrutineeType) {}
  MutableArrayRef<Term *> operands() { return {reinterpret_cast<Term **>(this + 1), count}; }
  Term *&scrutinee() { return operands().front(); }
  MutableArrayRef<Term *> branches() { return operands().drop_front(); }

  /// Whether the scrutinee's type is known. In a script it is not, until `-infer` finds it. Without
  /// it a branch may get any number of fields, and the questions below answer "none" or "no".
  bool hasShape() const { return scrutineeType != nullptr; }
  /// The types of what branch `index` is applied to.
  SmallVector<Type, 2> fieldTypes(unsigned index) const;
  size_t numFields(unsigned index) const {
    return isOnSum() ? scrutineeType->parts[index]->parts.size() : numOtherFields(index);
  }
  /// Whether every value of the scrutinee has a branch.
  bool isExhaustive() const;
  /// Whether the scrutinee is a sum of products, as opposed to a constant or a datatype.
  bool isOnSum() const { return hasShape() && scrutineeType->tag == TypeTag::Sum; }
  /// Whether it is a constant: a unit, a bool, an integer, a list or a pair.
  bool isOnConstant() const;

  Type type;
  /// In head normal form. The source does not have it: the type checker fills it in. Erasure keeps
  /// its shape.
  Type scrutineeType;

private:
  size_t numOtherFields(unsigned index) const;
};

struct Constructor {
  Var *var;
  MutableArrayRef<Type> fields;
};

/// `data name params... = (constructors...) with matcher`
struct Datatype {
  TyVar *name;
  MutableArrayRef<TyVar *> params;
  MutableArrayRef<Constructor> constructors;
  Var *matcher;
  /// The context's types, with which `fieldTypesOf` fills in the parameters.
  Types *types = nullptr;
};

struct Binding {
  enum Sort : uint8_t { Strict, Lazy, TypeDef, Data };

  static Binding strict(Var *var, Term *value) { return {Strict, {var}, {value}}; }
  static Binding lazy(Var *var, Term *value) { return {Lazy, {var}, {value}}; }
  static Binding type(TyVar *var, Type type) {
    return {TypeDef, {.tyVar = var}, {.definition = type}};
  }
  static Binding data(Datatype *datatype) { return {Data, {.datatype = datatype}, {nullptr}}; }

  bool bindsTerm() const { return sort == Strict || sort == Lazy; }
  /// Of the variable, the type variable or the datatype.
  Name name() const;
  Loc loc() const;

  Sort sort;
  union {
    Var *var;
    TyVar *tyVar;
    Datatype *datatype;
  };
  union {
    Term *value;
    Type definition;
  };
};

/// `let binding in body`. The readers split a `let` of several bindings into a chain of these.
struct Let : detail::TermOf<TermKind::Let> {
  Let(Loc loc, Binding binding, Term *body) : TermOf(loc), binding(binding), body(body) {}
  Binding binding;
  Term *body;
};

/// `let rec bindings... in body`
struct LetRec : detail::TermOf<TermKind::LetRec> {
  LetRec(Loc loc, unsigned numBindings, Term *body) : TermOf(loc, numBindings), body(body) {}
  MutableArrayRef<Binding> bindings() { return {reinterpret_cast<Binding *>(this + 1), count}; }
  Term *body;
};

// A node's struct ends with its one fixed child, or is followed in memory by `count` children. So a
// table finds them, where a `switch` would cost every traversal a mispredicted jump at each node.
inline MutableArrayRef<Term *> Term::trailingChildren() {
  struct Layout {
    uint8_t size = sizeof(Term);
    uint8_t numFixed = 0;
    bool isFollowed = false;
  };
  static constexpr auto layouts = [] {
    std::array<Layout, size_t(TermKind::LetRec) + 1> table;
    table[size_t(TermKind::Lam)] = {sizeof(Lam), 1};
    table[size_t(TermKind::TyLam)] = {sizeof(TyLam), 1};
    table[size_t(TermKind::Wrap)] = {sizeof(Wrap), 1};
    table[size_t(TermKind::Unwrap)] = {sizeof(Unwrap), 1};
    table[size_t(TermKind::Let)] = {sizeof(Let), 1};
    table[size_t(TermKind::LetRec)] = {sizeof(LetRec), 1};
    table[size_t(TermKind::Apply)] = {sizeof(Apply), 0, true};
    table[size_t(TermKind::Constr)] = {sizeof(Constr), 0, true};
    table[size_t(TermKind::Case)] = {sizeof(Case), 0, true};
    return table;
  }();
  const Layout &layout = layouts[kindBits];
  auto *end = reinterpret_cast<Term **>(reinterpret_cast<char *>(this) + layout.size);
  return {end - layout.numFixed, layout.numFixed + size_t(layout.isFollowed) * count};
}

/// The bindings of a `Let` or a `LetRec`; none for any other term.
inline MutableArrayRef<Binding> bindingsOf(Term *term) {
  if (auto *let = dyn_cast<Let>(term))
    return let->binding;
  if (auto *group = dyn_cast<LetRec>(term))
    return group->bindings();
  return {};
}

/// The body of a `Lam`, `TyLam`, `Let` or `LetRec`.
inline Term *&bodyOf(Term *term) {
  assert((isa<Lam, TyLam, Let, LetRec>(term)));
  return *term->trailingChildren().data();
}

/// Whether each leading binder of `function` meets the right sort of argument: a type abstraction a
/// type, and a lambda a term. That always holds in typed code, but a script may break it.
inline bool fitsAbstractions(ArrayRef<Term *> args, Term *function) {
  for (; !args.empty() && isa<Lam, TyLam>(function);
       args = args.drop_front(), function = bodyOf(function))
    if (isa<TyLam>(function) != isa<TypeArg>(args.front()))
      return false;
  return true;
}

/// The variable, if `term` is just a variable.
inline Var *asVar(Term *term) {
  auto *ref = dyn_cast<VarRef>(term);
  return ref ? ref->var : nullptr;
}

/// The constant, if `term` is just a constant.
inline const Constant *asConstant(Term *term) {
  auto *literal = dyn_cast<Literal>(term);
  return literal ? literal->value : nullptr;
}

/// The built-in, if `term` applies one to exactly the types and terms that it takes.
std::optional<Builtin> saturatedBuiltin(Term *term);
/// The same, but more arguments may follow, for its result.
std::optional<Builtin> calledBuiltin(Term *term);

} // namespace fir

#endif
