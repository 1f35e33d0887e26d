#include "Pass/Compaction.h"

#include "fir/IR/Walk.h"

namespace fir {

void compact(Module &module) {
  Context &context = *module.context;
  unsigned firstCopy = context.numVars();
  // A variable is copied with its binder, which is met before its uses.
  VarMap<Var *> copies(context);
  // A datatype is shared with the types that mention it, so its variables stay and only get new ids.
  auto move = [&](Var *&var, bool isShared) {
    Var *&copy = copies[var];
    copy = isShared ? var : context.arena.make<Var>(*var);
    uint32_t oldId = var->id;
    context.renumber(var = copy);
    if (oldId < module.constantTypes.size()) {
      module.constantTypes.resize(var->id + 1);
      module.constantTypes[var->id] = module.constantTypes[oldId];
    }
  };
  auto moveNode = [&](Term *&term) {
    term = term->copyNode(context.arena);
    if (auto *ref = dyn_cast<VarRef>(term)) {
      if (ref->var->id < firstCopy)
        ref->var = copies[ref->var];
    } else if (auto *lam = dyn_cast<Lam>(term)) {
      move(lam->param, /*isShared=*/false);
    }
    for (Binding &binding : bindingsOf(term))
      forEachBinder(binding, [&](Var *&var) { move(var, !binding.bindsTerm()); }, [](TyVar *) {});
  };
  traverse(module.body, moveNode, [](Term *) {});
  context.firstLiveVar = firstCopy;
}

void Compactor::compactIfSparse() {
  Arena &arena = module.context->arena;
  size_t before = arena.bytesUsed();
  if (before < threshold)
    return;
  compact(module);
  postpone(arena.bytesUsed() - before);
}

} // namespace fir
