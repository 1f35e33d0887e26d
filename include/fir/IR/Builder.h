// Makes terms, so that an encoding reads like its figure.

#ifndef FIR_IR_BUILDER_H
#define FIR_IR_BUILDER_H

#include "fir/IR/Context.h"

namespace fir {

/// A builder checks nothing; `check` does. Put each term that it returns in one place only.
class Builder {
public:
  explicit Builder(Context &context, Loc loc = {})
      : context(context), types(context.types), loc(loc) {}

  Var *newVar(StringRef name, Type type) { return context.newVar(context.name(name), type, loc); }
  /// A new variable with the name, type and place of `like`.
  Var *newVar(const Var *like) { return context.newVar(like->name, like->type, like->loc); }
  SmallVector<Var *> newVars(StringRef name, ArrayRef<Type> varTypes);
  /// The kind is `*` unless given.
  TyVar *newTyVar(StringRef name, Kind kind = nullptr);

  Term *ref(Var *var) { return make<VarRef>(var); }
  SmallVector<Term *> refs(ArrayRef<Var *> vars);
  Term *literal(const Constant *value) { return make<Literal>(value); }
  Term *integer(int64_t value) { return literal(context.constants.integer(value)); }
  Term *boolean(bool truth) { return literal(context.constants.boolean(truth)); }
  Term *string(StringRef text) { return literal(context.constants.string(text)); }
  Term *unit() { return literal(context.constants.unit()); }
  Term *builtin(Builtin builtin) { return make<BuiltinRef>(builtin); }
  Term *error(Type type) { return make<Error>(type); }
  Term *typeArg(Type type) { return make<TypeArg>(type); }

  Term *lam(ArrayRef<Var *> params, Term *body);
  Term *tyLam(ArrayRef<TyVar *> params, Term *body);
  /// If `callee` is an application, this extends its arguments. With no arguments, it returns `callee`.
  Term *apply(Term *callee, ArrayRef<Term *> args);
  Term *instantiate(Term *callee, ArrayRef<Type> typeArgs);
  /// `builtin {typeArgs...} args...`
  Term *call(Builtin builtin, ArrayRef<Type> typeArgs, ArrayRef<Term *> args);
  /// In erased code, these make a thunk and run it.
  Term *delay(Term *body) { return make<TyLam>(nullptr, body); }
  Term *force(Term *delayed) { return apply(delayed, typeArg(nullptr)); }

  Term *wrap(Type pattern, Type index, Term *value) { return make<Wrap>(pattern, index, value); }
  Term *unwrap(Term *value) { return make<Unwrap>(value); }
  Term *constr(Type type, uint64_t tag, ArrayRef<Term *> fields);
  /// A front end may leave `scrutineeType` null for `check` to fill in. A pass must give it.
  Term *caseOf(Type type, Term *scrutinee, Type scrutineeType, ArrayRef<Term *> branches);

  Term *let(Binding binding, Term *body) { return make<Let>(binding, body); }
  Term *let(Var *var, Term *value, Term *body) { return let(Binding::strict(var, value), body); }
  /// A chain of lets, the first outermost.
  Term *lets(ArrayRef<Binding> bindings, Term *body);
  /// With no bindings, it is `body`.
  Term *letRec(ArrayRef<Binding> bindings, Term *body);

  /// A constructor to pass to `datatype`, which then sets the type of `var`.
  Constructor constructor(Var *var, ArrayRef<Type> fields);
  /// Sets the types of the constructors and the matcher, by Figure 3.
  Datatype *datatype(TyVar *name, ArrayRef<TyVar *> params, ArrayRef<Constructor> constructors,
                     Var *matcher);

  /// dataKind(d)
  Kind dataKind(ArrayRef<TyVar *> params);
  /// `X Y...`
  Type appliedType(const Datatype &datatype);
  /// `forall R. branchTy(c, R)... -> R`, for constructors with these fields.
  Type scottType(ArrayRef<ArrayRef<Type>> constructorFields);
  Type scottType(const Datatype &datatype);
  /// constrTy(d, c)
  Type constructorType(const Datatype &datatype, const Constructor &constructor);
  /// matchTy(d)
  Type matcherType(const Datatype &datatype);

  Context &context;
  Types &types;
  /// The place of the terms made from here on.
  Loc loc;

private:
  template <typename T, typename... Args>
  T *make(Args... args) {
    return new (context.arena.allocate(sizeof(T))) T(loc, args...);
  }
  template <typename T, typename Operand, typename... Args>
  T *makeWithOperands(ArrayRef<Operand> front, ArrayRef<Operand> back, Args... args);
};

/// The types of variables, and the types that are just these type variables.
SmallVector<Type> typesOf(ArrayRef<Var *> vars);
SmallVector<Type> typesOf(ArrayRef<TyVar *> vars);

} // namespace fir

#endif
