#include "fir/Transform/Forms.h"

#include "fir/Analysis/Occurrences.h"

namespace fir {

bool isLeaf(Term *term) {
  auto *constr = dyn_cast<Constr>(term);
  if (const Constant *value = asConstant(term))
    return isSmall(value);
  return isa<VarRef, BuiltinRef, TypeArg>(term) || (constr && constr->fields().empty());
}

Type statedType(const Module &module, Term *term) {
  if (module.isErased)
    return nullptr;
  switch (term->kind()) {
  case TermKind::VarRef:
    return asVar(term)->type;
  case TermKind::Literal:
    return asConstant(term)->type();
  case TermKind::BuiltinRef:
    return module.context->typeOf(cast<BuiltinRef>(term)->builtin());
  case TermKind::Error:
    return cast<Error>(term)->type;
  case TermKind::Constr:
    return cast<Constr>(term)->type;
  case TermKind::Case:
    return cast<Case>(term)->type;
  default:
    return nullptr;
  }
}

Type typeOf(const Module &module, Term *term) {
  if (module.isErased)
    return nullptr;
  checkStack();
  Types &types = module.context->types;
  SmallVector<TyVar *, 0> hidden;
  for (; isa<Let, LetRec>(term); term = bodyOf(term))
    for (Binding &binding : bindingsOf(term))
      forEachBinder(binding, [](Var *) {}, [&](TyVar *var) { hidden.push_back(var); });
  Type type = nullptr;
  if (auto *lam = dyn_cast<Lam>(term)) {
    type = types.arrow(lam->param->type, typeOf(module, lam->body));
  } else if (auto *tyLam = dyn_cast<TyLam>(term)) {
    type = types.forall(tyLam->param, typeOf(module, tyLam->body));
  } else if (auto *apply = dyn_cast<Apply>(term)) {
    type = typeAfter(types, typeOf(module, apply->callee()), apply->args());
  } else if (auto *wrap = dyn_cast<Wrap>(term)) {
    type = types.ifix(wrap->pattern, wrap->index);
  } else if (auto *unwrap = dyn_cast<Unwrap>(term)) {
    if (Type fix = types.headNormal(typeOf(module, unwrap->value)))
      type = types.headNormal(types.unroll(fix->parts[0], fix->parts[1]));
  } else {
    type = statedType(module, term);
  }
  return llvm::any_of(hidden, [&](TyVar *var) { return mentions(type, var); }) ? nullptr : type;
}

Type typeAfter(Types &types, Type function, ArrayRef<Term *> args) {
  while (function && !args.empty()) {
    function = types.headNormal(function);
    SmallVector<Type, 4> typeArgs;
    for (; !args.empty() && function->tag == TypeTag::Forall; args = args.drop_front()) {
      typeArgs.push_back(cast<TypeArg>(args.front())->type);
      function = function->parts[0];
    }
    if (!typeArgs.empty()) {
      function = types.instantiate(function, typeArgs);
      continue;
    }
    function = function->parts[1];
    args = args.drop_front();
  }
  return function;
}

Type withoutIdleVariables(Types &types, Type type) {
  Type normal = types.normal(type);
  int idle = 0;
  forEachFreeVar(type, [&](TyVar *) { ++idle; });
  forEachFreeVar(normal, [&](TyVar *) { --idle; });
  return idle > 0 ? normal : type;
}

SmallVector<Type, 2> fieldTypesOf(const Module &module, Constr *constr) {
  return module.isErased
             ? SmallVector<Type, 2>(constr->fields().size(), nullptr)
             : fieldTypesOf(module.context->types.headNormal(constr->type), constr->tag);
}

bool isExpanded(Case *match, unsigned index) {
  if (!match->hasShape())
    return false;
  Term *branch = match->branches()[index];
  for (size_t fields = match->numFields(index); fields > 0; --fields, branch = bodyOf(branch))
    if (!isa<Lam>(branch))
      return false;
  return true;
}

bool areAllExpanded(Case *match) {
  for (unsigned index = 0; index < match->branches().size(); ++index)
    if (!isExpanded(match, index))
      return false;
  return true;
}

bool expandBranch(Builder &b, Case *match, unsigned index) {
  if (isExpanded(match, index))
    return false;
  SmallVector<Type, 2> fieldTypes = match->fieldTypes(index);
  ArrayRef<Type> missing = fieldTypes;
  Term **slot = &match->branches()[index];
  for (; isa<Lam>(*slot); slot = &bodyOf(*slot))
    missing = missing.drop_front();
  b.loc = (*slot)->loc;
  SmallVector<Var *> fields = b.newVars("field", missing);
  *slot = b.lam(fields, b.apply(*slot, b.refs(fields)));
  return true;
}

Term *&branchBody(Case *match, unsigned index) {
  Term **slot = &match->branches()[index];
  for (size_t fields = match->numFields(index); fields > 0; --fields)
    slot = &cast<Lam>(*slot)->body;
  return *slot;
}

SmallVector<Var *, 4> branchFields(Case *match, unsigned index) {
  SmallVector<Var *, 4> fields;
  for (Term *term = match->branches()[index]; fields.size() < match->numFields(index);
       term = bodyOf(term))
    fields.push_back(cast<Lam>(term)->param);
  return fields;
}

std::optional<Equality> matchEquality(Term *term) {
  constexpr int64_t maxKey = 1 << 16;
  if (saturatedBuiltin(term) != Builtin::EqualsInteger)
    return std::nullopt;
  ArrayRef<Term *> args = cast<Apply>(term)->args();
  int64_t key = asConstant(args[0]) ? asConstant(args[0])->int64().value_or(-1) : -1;
  if (key < 0 || key > maxKey || !asVar(args[1]))
    return std::nullopt;
  return Equality{asVar(args[1]), size_t(key)};
}

Type Thunks::typeFor(Type result) const {
  return result ? b.types.binder(TypeTag::Forall, b.context.name("dead"), b.types.star(), result)
                : nullptr;
}

} // namespace fir
