#include "fir/Analysis/Occurrences.h"

#include "fir/IR/Walk.h"

namespace fir {

OccurrenceAnalysis::OccurrenceAnalysis(Module &module)
    : vars(*module.context), depths(*module.context) {
  // An erased program is called once, so its own lambdas do not run repeatedly.
  visit(module.body, 0, module.isErased ? UINT16_MAX : 0);
}

void OccurrenceAnalysis::note(Binding &binding, bool isRecursive) {
  if (!binding.bindsTerm())
    return;
  Occurrence &occurrence = vars[binding.var];
  occurrence.binding = &binding;
  occurrence.isRecursive = isRecursive;
  occurrence.isSuspended =
      binding.sort == Binding::Lazy || (isRecursive && !isa<Lam, TyLam>(binding.value));
}

void OccurrenceAnalysis::use(Var *var, uint32_t depth, size_t numArgs) {
  Occurrence &occurrence = vars[var];
  ++uses;
  ++occurrence.count;
  occurrence.fewestArgs = std::min<size_t>(occurrence.fewestArgs, numArgs);
  occurrence.isRepeated = occurrence.isRepeated || depth > depths[var];
}

inline void OccurrenceAnalysis::visitOperand(Term *term, uint32_t depth, size_t applied) {
  if (Var *var = asVar(term))
    use(var, depth, 0);
  else if (term->mayHaveChildren())
    visit(term, depth, applied);
}

void OccurrenceAnalysis::visit(Term *term, uint32_t depth, size_t applied) {
  checkStack();
  for (; isa<Lam, TyLam, Let, LetRec>(term); term = bodyOf(term)) {
    if (isa<Lam, TyLam>(term)) {
      applied > 0 ? --applied : ++depth;
      if (auto *lam = dyn_cast<Lam>(term))
        depths[lam->param] = depth;
      continue;
    }
    bool isRecursive = isa<LetRec>(term);
    for (Binding &binding : bindingsOf(term)) {
      note(binding, isRecursive);
      forEachBinder(binding, [&](Var *var) { depths[var] = depth; }, [](TyVar *) {});
    }
    for (Binding &binding : bindingsOf(term))
      if (binding.bindsTerm())
        visit(binding.value, depth + (isRecursive || binding.sort == Binding::Lazy));
  }
  if (Var *var = asVar(term))
    return use(var, depth, 0);
  if (auto *apply = dyn_cast<Apply>(term)) {
    Var *callee = asVar(apply->callee());
    callee ? use(callee, depth, apply->args().size())
           : visitOperand(apply->callee(), depth, apply->args().size());
    for (Term *arg : apply->args())
      visitOperand(arg, depth);
  } else if (auto *match = dyn_cast<Case>(term)) {
    visitOperand(match->scrutinee(), depth);
    for (auto [index, branch] : llvm::enumerate(match->branches()))
      visitOperand(branch, depth, match->hasShape() ? match->numFields(index) + applied : 0);
  } else {
    forEachChild(term, [&](Term *child) { visitOperand(child, depth); });
  }
}

} // namespace fir
