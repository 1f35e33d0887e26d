#include "fir/Transform/Work.h"

#include "fir/Transform/Forms.h"

namespace fir {

bool isCheap(Term *term, const OccurrenceAnalysis &occurrences, const EffectAnalysis &effects,
             Var *waiting) {
  constexpr size_t maxNodes = 64;
  SmallVector<Term *, 16> pending{term};
  for (size_t seen = 0; !pending.empty(); ++seen) {
    term = pending.pop_back_val();
    if (seen + pending.size() > maxNodes || isa<Error>(term) ||
        (asVar(term) && !occurrences.isAtom(term)))
      return false;
    if (auto *call = dyn_cast<Apply>(term); call && !effects.lacksArguments(call)) {
      bool waits = waiting && asVar(call->callee()) == waiting &&
                   call->args().size() <= effects.arityOf(call->callee()) &&
                   effects.numFitting(call->callee(), call->args()) == call->args().size();
      if (!waits)
        return false;
    }
    if (auto *match = dyn_cast<Case>(term);
        match && (!match->isExhaustive() || match->branches().empty() || !areAllExpanded(match)))
      return false;
    if (!isAbstraction(term))
      forEachChildOrBranchBody(term, [&](Term *child) { pending.push_back(child); });
  }
  return true;
}

} // namespace fir
