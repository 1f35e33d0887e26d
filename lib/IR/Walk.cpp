#include "fir/IR/Walk.h"

namespace fir {

void forEachType(Binding &binding, function_ref<void(Type &)> visit) {
  if (binding.bindsTerm())
    return visit(binding.var->type);
  if (binding.sort == Binding::TypeDef)
    return visit(binding.definition);
  for (Constructor &constructor : binding.datatype->constructors) {
    for (Type &field : constructor.fields)
      visit(field);
    visit(constructor.var->type);
  }
  visit(binding.datatype->matcher->type);
}

void forEachType(Term *term, function_ref<void(Type &)> visit) {
  switch (term->kind()) {
  case TermKind::VarRef:
  case TermKind::Literal:
  case TermKind::BuiltinRef:
  case TermKind::TyLam:
  case TermKind::Apply:
  case TermKind::Unwrap:
    return;
  case TermKind::Error:
    return visit(cast<Error>(term)->type);
  case TermKind::TypeArg:
    return visit(cast<TypeArg>(term)->type);
  case TermKind::Lam:
    return visit(cast<Lam>(term)->param->type);
  case TermKind::Wrap:
    visit(cast<Wrap>(term)->pattern);
    return visit(cast<Wrap>(term)->index);
  case TermKind::Constr:
    return visit(cast<Constr>(term)->type);
  case TermKind::Case:
    visit(cast<Case>(term)->type);
    return visit(cast<Case>(term)->scrutineeType);
  case TermKind::Let:
  case TermKind::LetRec:
    for (Binding &binding : bindingsOf(term))
      forEachType(binding, visit);
    return;
  }
}

size_t sizeOf(Term *term) {
  size_t size = 0;
  walk(term, [&](Term *) { ++size; });
  return size;
}

} // namespace fir
