#include "Fixpoint.h"

namespace fir {

Fixpoint::Fixpoint(Builder &b, Type functional) : b(b), kind(functional->kind->from) {
  Types &types = b.types;
  TyVar *f = b.newTyVar("f", types.kindArrow(kind, types.star()));
  TyVar *w = b.newTyVar("w", types.kindArrow(f->kind, types.star()));
  Type inner = retract([&](Type index) { return types.apply(w->type, index); });
  pattern =
      types.lambda({w, f}, types.apply(f->type, types.headNormal(types.apply(functional, inner))));
}

Type Fixpoint::type() const {
  return retract([&](Type index) { return b.types.ifix(pattern, index); });
}

Type Fixpoint::index(ArrayRef<Type> args) const {
  TyVar *o = b.newTyVar("o", kind);
  return b.types.lambda(o, b.types.apply(o->type, args));
}

Type Fixpoint::retract(function_ref<Type(Type)> w) const {
  SmallVector<TyVar *> params;
  for (Kind rest = kind; !rest->isStar(); rest = rest->to)
    params.push_back(b.newTyVar("a", rest->from));
  return b.types.lambda(params, w(index(typesOf(params))));
}

static Type selfFunctional(Builder &b, Type result) {
  TyVar *self = b.newTyVar("S");
  return b.types.lambda(self, b.types.arrow(self->type, result));
}

Self::Self(Builder &b, Type result)
    : b(b), fixpoint(b, selfFunctional(b, result)), selfType(fixpoint.type()) {}

Term *Self::tie(Var *s, Term *body) const {
  Var *outer = b.newVar(s);
  return b.apply(b.lam(outer, selfApply(outer)), make(s, body));
}

} // namespace fir
