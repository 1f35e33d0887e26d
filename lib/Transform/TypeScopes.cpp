#include "fir/Transform/TypeScopes.h"

#include "fir/Transform/Forms.h"

namespace fir {

TypeScopes::TypeScopes(Module &module) : module(module) {
  walk(module.body, [&](Term *term) {
    auto note = [&](TyVar *var) { binders.try_emplace(var, term, binders.size()); };
    if (auto *lam = dyn_cast<TyLam>(term); lam && lam->param)
      note(lam->param);
    for (Binding &binding : bindingsOf(term))
      forEachBinder(binding, [](Var *) {}, note);
  });
}

Term *&TypeScopes::outermostFor(Type type) const {
  std::pair<Term *, size_t> last;
  forEachFreeVar(type, [&](TyVar *var) {
    if (auto binder = binders.lookup(var); binder.second >= last.second)
      last = binder;
  });
  if (!last.first)
    return module.body;
  while (isAbstraction(last.first) && isAbstraction(bodyOf(last.first)))
    last.first = bodyOf(last.first);
  return bodyOf(last.first);
}

} // namespace fir
