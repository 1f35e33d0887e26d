#include "fir/Analysis/Liveness.h"

#include "fir/IR/Walk.h"

namespace fir {

Liveness::Liveness(Module &module, const EffectAnalysis &effects)
    : effects(effects), liveVars(*module.context), liveTypes(module.context->types.count()) {
  reach(module.body);
}

bool Liveness::isLive(Binding &binding) const {
  if (binding.bindsTerm())
    return liveVars.lookup(binding.var) ||
           (binding.sort == Binding::Strict && !effects.of(binding.value).isPure());
  bool live = false;
  forEachBinder(
      binding, [&](Var *var) { live |= liveVars.lookup(var); },
      [&](TyVar *var) { live |= liveTypes[var->type->id]; });
  return live;
}

// All uses of a binding are in its body. So once the body has been searched, it is known whether the
// binding is live, and a chain of lets is settled from the inside out.
void Liveness::reach(Term *term) {
  size_t outer = openLets.size();
  for (; isa<Lam, Let, LetRec>(term); term = bodyOf(term))
    isa<Lam>(term) ? reach(cast<Lam>(term)->param->type) : openLets.push_back(term);
  if (Var *var = asVar(term))
    reach(var);
  else if (!isa<Apply, Literal, BuiltinRef>(term))
    forEachType(term, [&](Type type) { reach(type); });
  forEachChild(term, [&](Term *child) {
    if (!isa<Literal, BuiltinRef>(child))
      asVar(child) ? reach(asVar(child)) : reach(child);
  });
  while (openLets.size() > outer) {
    Term *let = openLets.pop_back_val();
    if (auto *group = dyn_cast<LetRec>(let))
      reachGroup(group);
    else if (isLive(cast<Let>(let)->binding))
      reach(cast<Let>(let)->binding);
  }
}

void Liveness::reach(Var *var) {
  if (!std::exchange(liveVars[var], true) && !dormant.empty())
    wake(var);
}

void Liveness::reach(Type type) {
  if (!type || !type->hasFreeVars() || std::exchange(liveTypes[type->id], true))
    return;
  checkStack();
  if (type->tag == TypeTag::Free)
    wake(type->var);
  for (Type part : type->parts)
    reach(part);
}

void Liveness::reach(Binding &binding) {
  if (!binding.bindsTerm())
    return forEachType(binding, [&](Type type) { reach(type); });
  reach(binding.var->type);
  reach(binding.value);
}

void Liveness::reachGroup(LetRec *group) {
  SmallVector<Binding *> reached;
  for (Binding &binding : group->bindings()) {
    auto sleep = [&](const void *binder) { dormant[binder] = {&binding, &reached}; };
    if (isLive(binding))
      reached.push_back(&binding);
    else
      forEachBinder(binding, sleep, sleep);
  }
  while (!reached.empty())
    reach(*reached.pop_back_val());
  for (Binding &binding : group->bindings())
    forget(binding);
}

void Liveness::wake(const void *binder) {
  auto [binding, reached] = dormant.lookup(binder);
  if (!binding)
    return;
  reached->push_back(binding);
  forget(*binding);
}

void Liveness::forget(Binding &binding) {
  auto erase = [&](const void *binder) { dormant.erase(binder); };
  forEachBinder(binding, erase, erase);
}

} // namespace fir
