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
  Term *copy = term->copyNode(b.context.arena);
  if (auto *lam = dyn_cast<Lam>(copy))
    refresh(lam->param);
  else if (auto *tyLam = dyn_cast<TyLam>(copy))
    refresh(tyLam->param);
  else if (isa<Let, LetRec>(copy))
    refresh(bindingsOf(copy));
  forEachType(copy, [&](Type &type) { type = types(type); });
  forEachChild(copy, [&](Term *&child) { child = clone(child); });
  joinSpine(b.context, copy);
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
