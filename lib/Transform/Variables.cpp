#include "fir/Transform/Variables.h"

#include "fir/IR/Walk.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace fir {

SmallVector<Var *> freeVariables(Term *term) {
  SmallVector<Var *> found;
  // A binder is met before its uses.
  llvm::SmallPtrSet<Var *, 16> seen;
  walk(term, [&](Term *node) {
    if (auto *lam = dyn_cast<Lam>(node))
      seen.insert(lam->param);
    for (Binding &binding : bindingsOf(node))
      forEachBinder(binding, [&](Var *var) { seen.insert(var); }, [](TyVar *) {});
    if (Var *var = asVar(node); var && seen.insert(var).second)
      found.push_back(var);
  });
  return found;
}

void markUses(Term *term, VarMap<bool> &marks) {
  walk(term, [&](Term *node) {
    if (Var *var = asVar(node))
      marks[var] = true;
  });
}

size_t substitute(Context &context, Term *&term, Var *var, Term *value) {
  size_t count = 0;
  rewrite(context, term, [&](Term *node) {
    count += asVar(node) == var;
    return asVar(node) == var ? clone(context, value) : nullptr;
  });
  return count;
}

} // namespace fir
