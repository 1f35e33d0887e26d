#include "fir/IR/Walk.h"

namespace fir {

Term *Cloner::clone(Term *term) {
  if (Var *var = asVar(term)) {
    Term *replacement = replacements.lookup(var);
    if (replacement && !isa<VarRef>(replacement))
      return fir::clone(b.context, replacement);
    b.loc = term->loc;
    return b.ref(replacement ? asVar(replacement) : var);
  }
  Term *copy = copyNode(term);
  forEachType(copy, [&](Type &type) { type = types(type); });
  forEachChild(copy, [&](Term *&child) { child = clone(child); });
  joinSpine(b.context, copy);
  return copy;
}

/// A copy with fresh binders, and the original's children and types.
Term *Cloner::copyNode(Term *term) {
  Arena &arena = b.context.arena;
  b.loc = term->loc;
  switch (term->kind()) {
  case TermKind::VarRef:
    return b.ref(asVar(term));
  case TermKind::Literal:
    return b.literal(asConstant(term));
  case TermKind::BuiltinRef:
    return b.builtin(cast<BuiltinRef>(term)->builtin());
  case TermKind::Error:
    return b.error(cast<Error>(term)->type);
  case TermKind::TypeArg:
    return b.typeArg(cast<TypeArg>(term)->type);
  case TermKind::Lam: {
    auto *lam = arena.make<Lam>(term->loc, cast<Lam>(term)->param, bodyOf(term));
    refresh(lam->param);
    return lam;
  }
  case TermKind::TyLam: {
    auto *lam = arena.make<TyLam>(term->loc, cast<TyLam>(term)->param, bodyOf(term));
    refresh(lam->param);
    return lam;
  }
  case TermKind::Apply: {
    auto *apply = cast<Apply>(term);
    return b.apply(apply->callee(), apply->args());
  }
  case TermKind::Wrap: {
    auto *wrap = cast<Wrap>(term);
    return b.wrap(wrap->pattern, wrap->index, wrap->value);
  }
  case TermKind::Unwrap:
    return b.unwrap(cast<Unwrap>(term)->value);
  case TermKind::Constr: {
    auto *constr = cast<Constr>(term);
    return b.constr(constr->type, constr->tag, constr->fields());
  }
  case TermKind::Case: {
    auto *match = cast<Case>(term);
    return b.caseOf(match->type, match->scrutinee(), match->scrutineeType, match->branches());
  }
  case TermKind::Let:
  case TermKind::LetRec:
    break;
  }
  Term *copy = isa<Let>(term) ? b.let(cast<Let>(term)->binding, bodyOf(term))
                              : b.letRec(bindingsOf(term), bodyOf(term));
  refresh(bindingsOf(copy));
  return copy;
}

void Cloner::refresh(MutableArrayRef<Binding> bindings) {
  Arena &arena = b.context.arena;
  for (Binding &binding : bindings) {
    if (binding.sort == Binding::Data) {
      Datatype *datatype = binding.datatype = arena.make<Datatype>(*binding.datatype);
      datatype->params = arena.copy<TyVar *>(datatype->params);
      datatype->constructors = arena.copy<Constructor>(datatype->constructors);
      for (TyVar *&param : datatype->params)
        refresh(param);
      for (Constructor &constructor : datatype->constructors)
        constructor.fields = arena.copy<Type>(constructor.fields);
    }
    forEachBinder(binding, [&](Var *&var) { refresh(var); }, [&](TyVar *&var) { refresh(var); });
    if (binding.sort == Binding::Data)
      binding.datatype->name->datatype = binding.datatype;
  }
}

void Cloner::refresh(Var *&var) {
  Var *fresh = b.newVar(var);
  replace(var, b.ref(fresh));
  var = fresh;
}

void Cloner::refresh(TyVar *&var) {
  if (!var)
    return;
  TyVar *fresh = b.context.newTyVar(var->name, var->kind, var->loc);
  replace(var, fresh->type);
  var = fresh;
}

} // namespace fir
