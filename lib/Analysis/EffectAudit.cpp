// Catches a pass that reads the effects of a term after it has moved others into it.
//
// A term's answer covers those of the subterms that it evaluates, and only a move can break that.
// The audit compares recorded answers with each other, since a fresh analysis may know less than
// the old one did.

#include "fir/Analysis/Effects.h"
#include "fir/IR/Walk.h"

namespace fir {
namespace {

/// The effect bits of a node that is newer than the analysis.
constexpr uint8_t unrecorded = 15;
constexpr uint8_t observable = Effects::Fails | Effects::Logs;
/// Nothing is known from here on, not even that what follows is reached.
constexpr Effects nothingKnown{0};
constexpr unsigned maxAuditedNodes = 200;

} // namespace

Effects EffectAnalysis::shownBy(Term *term, unsigned &fuel) {
  if (!term || fuel == 0)
    return nothingKnown;
  --fuel;
  Effects own = recorded(term);
  if (isa<Lam, TyLam>(term))
    return {};
  if (!own.mayReturn())
    return own;
  Effects shown;
  if (auto *match = dyn_cast<Case>(term)) {
    Effects branches = nothingKnown;
    for (auto [index, whole] : llvm::enumerate(match->branches())) {
      Term *branch = whole;
      for (size_t left = match->numFields(index); left > 0 && isa<Lam>(branch); --left)
        branch = bodyOf(branch);
      branches = branches | shownBy(branch, fuel);
    }
    shown = shownBy(match->scrutinee(), fuel).then(branches);
  } else if (isa<Let, LetRec>(term)) {
    for (Binding &binding : bindingsOf(term))
      if (binding.sort == Binding::Strict)
        shown = shown.then(shownBy(binding.value, fuel));
    shown = shown.then(shownBy(bodyOf(term), fuel));
  } else {
    forEachChild(term, [&](Term *child) { shown = shown.then(shownBy(child, fuel)); });
  }
  if (own.bits != unrecorded)
    return shown | Effects{uint8_t(own.bits & observable)};
  return isa<Apply, VarRef, Error>(term) ? shown.then(nothingKnown) : shown;
}

void EffectAnalysis::audit(Term *term) {
  unsigned fuel = maxAuditedNodes;
  if (shownBy(term, fuel).bits & observable & ~recorded(term).bits)
    fail(Blame::Pass, "it read the effects of a term after moving others into it; revise them with "
                      "'EffectAnalysis::set'");
}

} // namespace fir
