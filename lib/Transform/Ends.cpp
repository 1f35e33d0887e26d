#include "fir/Transform/Ends.h"

namespace fir {
namespace {

/// This bound keeps the time of the passes linear.
constexpr size_t maxNodes = 400;

/// A type that a `let` binds is opaque inside it, where other code would not fit.
bool bindsOnlyTerms(Term *term) {
  return isa<Let, LetRec>(term) &&
         llvm::all_of(bindingsOf(term), [](Binding &binding) { return binding.bindsTerm(); });
}

bool search(Term *&slot, const EffectAnalysis &effects, Ends &ends) {
  if (ends.way.size() + ends.returning.size() + ends.failing.size() >= maxNodes)
    return false;
  if (!effects.of(slot).mayReturn()) {
    ends.failing.push_back(&slot);
    return true;
  }
  auto *match = isa<Case>(slot) && cast<Case>(slot)->hasShape() ? cast<Case>(slot) : nullptr;
  if (!match && !bindsOnlyTerms(slot)) {
    ends.returning.push_back(&slot);
    return true;
  }
  ends.way.push_back(slot);
  if (!match)
    return search(bodyOf(slot), effects, ends);
  for (unsigned index = 0; index < match->branches().size(); ++index)
    if (!isExpanded(match, index) || !search(branchBody(match, index), effects, ends))
      return false;
  return true;
}

} // namespace

std::optional<Ends> Ends::of(Term *&term, const EffectAnalysis &effects) {
  Ends ends;
  return search(term, effects, ends) ? std::optional(std::move(ends)) : std::nullopt;
}

bool choosesConstructor(Term *term, const EffectAnalysis &effects) {
  std::optional<Ends> ends = isa<Case>(term) ? Ends::of(term, effects) : std::nullopt;
  return ends && llvm::all_of(ends->returning, [](Term **end) { return isa<Constr>(*end); });
}

void Ends::retype(Builder &b, EffectAnalysis &effects, Type from, Type to) const {
  for (Term *step : way) {
    effects.set(step, anyEffects);
    if (auto *fork = dyn_cast<Case>(step))
      fork->type = to;
  }
  for (Term **last : failing) {
    while (bindsOnlyTerms(*last))
      last = &bodyOf(*last);
    *last = isa<Error>(*last) ? b.error(to) : b.let(b.newVar("never", from), *last, b.error(to));
  }
}

} // namespace fir
