#include "fir/Transform/Motion.h"

#include "fir/Transform/Ends.h"
#include "fir/Transform/Forms.h"

namespace fir {

bool Motion::isCalledWithAtom(const OccurrenceAnalysis &occurrences) const {
  auto *call = way.size() > 1 ? dyn_cast<Apply>(way[1].first) : nullptr;
  return call && asVar(call->callee()) == var && occurrences.isAtom(call->args()[0]);
}

void Motion::commit() {
  // The moved term commutes with all that it passed, so it may as well come first. If nothing is
  // known of it, then nothing is of the terms around it.
  for (auto [term, before] : way)
    effects.set(term, moved.bits == anyEffects.bits ? anyEffects : moved.then(before));
}

Motion::Progress Motion::follow(Term *term) {
  if (fuel == 0)
    return Blocked;
  --fuel;
  Progress progress = followNode(term);
  if (progress == Found)
    way.emplace_back(term, effects.of(term));
  return progress;
}

Motion::Progress Motion::followNode(Term *term) {
  if (asVar(term) == var)
    return Found;
  if (auto *match = dyn_cast<Case>(term))
    return followCase(match);
  if (auto *apply = dyn_cast<Apply>(term))
    return followApply(apply);
  if (isa<Let, LetRec>(term))
    return followLet(term);
  if (!isa<Constr, Wrap, Unwrap>(term))
    return isAbstraction(term) ? Passed : cross(effects.of(term));
  Progress progress = Passed;
  forEachChild(term,
               [&](Term *child) { progress = progress == Passed ? follow(child) : progress; });
  return progress;
}

Motion::Progress Motion::followApply(Apply *apply) {
  Progress progress = follow(apply->callee());
  for (size_t index = 0; progress == Passed && index < apply->args().size(); ++index) {
    progress = follow(apply->args()[index]);
    if (progress == Passed)
      progress = cross(effects.ofPassing(apply, index));
  }
  return progress;
}

Motion::Progress Motion::followLet(Term *let) {
  if (bindingsOf(let).size() > fuel)
    return Blocked;
  for (Binding &binding : bindingsOf(let)) {
    if (binding.sort != Binding::Strict)
      continue;
    // A recursive right-hand side is evaluated again at each use from inside.
    Progress progress = isa<Let>(let) ? follow(binding.value) : cross(effects.of(binding.value));
    if (progress != Passed)
      return progress;
  }
  return follow(bodyOf(let));
}

/// If every branch but one fails without logging, the computation may move into that one. On the other paths
/// the program fails either way, and no one can tell one failure from another.
Motion::Progress Motion::followCase(Case *match) {
  if (Progress progress = follow(match->scrutinee()); progress != Passed)
    return progress;
  if (match->branches().size() > fuel)
    return Blocked;
  SmallVector<unsigned, 2> live;
  for (unsigned index = 0; index < match->branches().size(); ++index) {
    if (!isExpanded(match, index))
      return cross(effects.of(match));
    if (Effects own = effects.of(branchBody(match, index)); own.mayReturn() || own.mayLog())
      live.push_back(index);
  }
  if (live.size() != 1)
    return cross(effects.of(match));
  bool mayFail = match->branches().size() > 1 || !match->isExhaustive();
  return mayFail && moved.mayLog() ? Blocked : follow(branchBody(match, live[0]));
}

} // namespace fir
