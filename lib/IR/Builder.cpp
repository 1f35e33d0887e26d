#include "fir/IR/Builder.h"

namespace fir {

template <typename T, typename Operand, typename... Args>
T *Builder::makeWithOperands(ArrayRef<Operand> front, ArrayRef<Operand> back, Args... args) {
  size_t count = front.size() + back.size();
  if (count > Term::maxOperands)
    context.fail(loc,
                 "a term has more than the limit of " + Twine(Term::maxOperands) + " operands");
  T *node =
      new (context.arena.allocate(sizeof(T) + count * sizeof(Operand))) T(loc, count, args...);
  Operand *rest =
      std::uninitialized_copy(front.begin(), front.end(), reinterpret_cast<Operand *>(node + 1));
  std::uninitialized_copy(back.begin(), back.end(), rest);
  return node;
}

SmallVector<Var *> Builder::newVars(StringRef name, ArrayRef<Type> varTypes) {
  Name interned = context.name(name);
  SmallVector<Var *> vars;
  for (Type type : varTypes)
    vars.push_back(context.newVar(interned, type, loc));
  return vars;
}

TyVar *Builder::newTyVar(StringRef name, Kind kind) {
  return context.newTyVar(context.name(name), kind ? kind : types.star(), loc);
}

SmallVector<Term *> Builder::refs(ArrayRef<Var *> vars) {
  SmallVector<Term *> terms;
  for (Var *var : vars)
    terms.push_back(ref(var));
  return terms;
}

Term *Builder::lam(ArrayRef<Var *> params, Term *body) {
  for (Var *param : llvm::reverse(params))
    body = make<Lam>(param, body);
  return body;
}

Term *Builder::tyLam(ArrayRef<TyVar *> params, Term *body) {
  for (TyVar *param : llvm::reverse(params))
    body = make<TyLam>(param, body);
  return body;
}

Term *Builder::apply(Term *callee, ArrayRef<Term *> args) {
  if (args.empty())
    return callee;
  if (auto *inner = dyn_cast<Apply>(callee))
    return makeWithOperands<Apply, Term *>(inner->operands(), args);
  return makeWithOperands<Apply, Term *>(callee, args);
}

Term *Builder::instantiate(Term *callee, ArrayRef<Type> typeArgs) {
  SmallVector<Term *> args;
  for (Type type : typeArgs)
    args.push_back(typeArg(type));
  return apply(callee, args);
}

Term *Builder::call(Builtin function, ArrayRef<Type> typeArgs, ArrayRef<Term *> args) {
  return apply(instantiate(builtin(function), typeArgs), args);
}

Term *Builder::constr(Type type, uint64_t tag, ArrayRef<Term *> fields) {
  return makeWithOperands<Constr, Term *>(fields, {}, type, tag);
}

Term *Builder::caseOf(Type type, Term *scrutinee, Type scrutineeType, ArrayRef<Term *> branches) {
  return makeWithOperands<Case, Term *>(scrutinee, branches, type, scrutineeType);
}

Term *Builder::lets(ArrayRef<Binding> bindings, Term *body) {
  for (const Binding &binding : llvm::reverse(bindings))
    body = let(binding, body);
  return body;
}

Term *Builder::letRec(ArrayRef<Binding> bindings, Term *body) {
  return bindings.empty() ? body : makeWithOperands<LetRec, Binding>(bindings, {}, body);
}

Constructor Builder::constructor(Var *var, ArrayRef<Type> fields) {
  return {var, context.arena.copy(fields)};
}

Datatype *Builder::datatype(TyVar *name, ArrayRef<TyVar *> params,
                            ArrayRef<Constructor> constructors, Var *matcher) {
  Arena &arena = context.arena;
  auto *datatype =
      arena.make<Datatype>(name, arena.copy(params), arena.copy(constructors), matcher, &types);
  name->datatype = datatype;
  for (const Constructor &constructor : constructors)
    constructor.var->type = constructorType(*datatype, constructor);
  matcher->type = matcherType(*datatype);
  return datatype;
}

Kind Builder::dataKind(ArrayRef<TyVar *> params) {
  Kind kind = types.star();
  for (TyVar *param : llvm::reverse(params))
    kind = types.kindArrow(param->kind, kind);
  return kind;
}

Type Builder::appliedType(const Datatype &datatype) {
  return types.apply(datatype.name->type, typesOf(datatype.params));
}

Type Builder::scottType(ArrayRef<ArrayRef<Type>> constructorFields) {
  Type result = types.bound(0, types.star());
  SmallVector<Type> branches;
  for (ArrayRef<Type> fields : constructorFields)
    branches.push_back(types.arrows(fields, result));
  return types.binder(TypeTag::Forall, context.name("R"), types.star(),
                      types.arrows(branches, result));
}

Type Builder::scottType(const Datatype &datatype) {
  SmallVector<ArrayRef<Type>> fields;
  for (const Constructor &constructor : datatype.constructors)
    fields.push_back(constructor.fields);
  return scottType(fields);
}

Type Builder::constructorType(const Datatype &datatype, const Constructor &constructor) {
  return types.forall(datatype.params, types.arrows(constructor.fields, appliedType(datatype)));
}

Type Builder::matcherType(const Datatype &datatype) {
  return types.forall(datatype.params, types.arrow(appliedType(datatype), scottType(datatype)));
}

SmallVector<Type> typesOf(ArrayRef<Var *> vars) {
  return SmallVector<Type>(llvm::map_range(vars, [](Var *var) { return var->type; }));
}

SmallVector<Type> typesOf(ArrayRef<TyVar *> vars) {
  return SmallVector<Type>(llvm::map_range(vars, [](TyVar *var) { return var->type; }));
}

} // namespace fir
