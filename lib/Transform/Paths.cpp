#include "fir/Transform/Paths.h"

#include "fir/Transform/Functions.h"

namespace fir {
namespace {

Times anyNumberOf(Times times) { return {0, times.most > 0 ? Times::many : 0}; }

} // namespace

Times PathCounter::of(Term *term) {
  if (fuel == 0) {
    ++numFound;
    return {0, Times::many};
  }
  --fuel;
  std::optional<Times> known = count(term, *this);
  numFound += known && known->most > 0;
  Times times = known ? *known : ofParts(term);
  if (!effects.of(term).mayReturn())
    times.least = Times::many;
  return times;
}

Times PathCounter::ofParts(Term *term) {
  Times total;
  if (auto found = functions.find(asVar(calleeOf(term))); found != functions.end()) {
    auto [arity, times] = found->second;
    numFound += times.most > 0 && found->first != innermostLoop;
    total = argsOf(term).size() >= arity ? times : anyNumberOf(times);
    for (Term *arg : argsOf(term))
      total = total + of(arg);
    return total;
  }
  if (isAbstraction(term))
    return anyNumberOf(of(bodyOf(term)));
  if (auto *match = dyn_cast<Case>(term)) {
    Times branches{Times::many, 0};
    for (auto [index, branch] : llvm::enumerate(match->branches()))
      branches = branches | of(isExpanded(match, index) ? branchBody(match, index) : branch);
    return of(match->scrutinee()) + branches;
  }
  for (Binding &binding : bindingsOf(term))
    if (binding.bindsTerm())
      total = total + ofBinding(binding, term);
  if (isa<Let, LetRec>(term))
    return total + of(bodyOf(term));
  forEachChild(term, [&](Term *child) { total = total + of(child); });
  return total;
}

Times PathCounter::ofBinding(Binding &binding, Term *let) {
  Signature signature(binding.value);
  if (binding.sort == Binding::Lazy || bindingsOf(let).size() > 1 ||
      (isa<LetRec>(let) && signature.size() == 0))
    return anyNumberOf(of(binding.value));
  if (signature.size() == 0)
    return of(binding.value);
  // By induction, a loop does it once if its body does, with a recursive call counting as once.
  unsigned foundBefore = numFound;
  functions[binding.var] = {signature.size(), Times{1, 1}};
  Var *outer = std::exchange(innermostLoop, isa<LetRec>(let) ? binding.var : innermostLoop);
  Times times = of(signature.body());
  innermostLoop = outer;
  functions[binding.var].second = isa<Let>(let) || numFound > foundBefore ? times : Times();
  return {};
}

Times timesUsed(Var *var, Term *term, const EffectAnalysis &effects) {
  auto count = [&](Term *part, PathCounter &) {
    return asVar(part) == var ? std::optional(Times{1, 1}) : std::nullopt;
  };
  return PathCounter(effects, count).of(term);
}

} // namespace fir
