#include "Pass/Compaction.h"

#include "fir/IR/Walk.h"

#include <cstring>

namespace fir {
namespace {

size_t bytesOf(Term *term) {
  if (auto *group = dyn_cast<LetRec>(term))
    return sizeof(LetRec) + group->bindings().size() * sizeof(Binding);
  if (term->mayHaveChildren())
    return reinterpret_cast<char *>(term->trailingChildren().end()) -
           reinterpret_cast<char *>(term);
  static_assert(sizeof(Literal) == sizeof(VarRef) && sizeof(Error) == sizeof(VarRef) &&
                sizeof(TypeArg) == sizeof(VarRef));
  return isa<BuiltinRef>(term) ? sizeof(BuiltinRef) : sizeof(VarRef);
}

} // namespace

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
  auto copyNode = [&](Term *&term) {
    size_t size = bytesOf(term);
    term = static_cast<Term *>(std::memcpy(context.arena.allocate(size), term, size));
    if (auto *ref = dyn_cast<VarRef>(term)) {
      if (ref->var->id < firstCopy)
        ref->var = copies[ref->var];
    } else if (auto *lam = dyn_cast<Lam>(term)) {
      move(lam->param, /*isShared=*/false);
    }
    for (Binding &binding : bindingsOf(term))
      forEachBinder(binding, [&](Var *&var) { move(var, !binding.bindsTerm()); }, [](TyVar *) {});
  };
  traverse(module.body, copyNode, [](Term *) {});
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
