#include "Support/Paths.h"

#include "Support/Functions.h"

namespace fir {
namespace {

Times anyNumberOf(Times times) { return {0, times.most > 0 ? Times::many : 0}; }

} // namespace

Times PathCounter::of(Term *term) {
  checkStack();
  std::optional<Times> known = count(term, *this);
  Times times = known ? *known : ofParts(term);
  if (!effects.of(term).mayReturn())
    times.least = Times::many;
  return times;
}

Times PathCounter::ofParts(Term *term) {
  Times total;
  auto *call = dyn_cast<Apply>(term);
  if (auto found = functions.find(asVar(call ? call->callee() : term)); found != functions.end()) {
    auto [arity, times] = found->second;
    total = call && call->args().size() >= arity ? times : anyNumberOf(times);
    for (Term *arg : call ? call->args() : MutableArrayRef<Term *>())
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
  for (Binding &binding : bindingsOf(term)) {
    if (!binding.bindsTerm())
      continue;
    if (isa<LetRec>(term) || binding.sort == Binding::Lazy) {
      total = total + anyNumberOf(of(binding.value));
    } else if (Signature signature(binding.value); signature.size() > 0) {
      Times times = of(signature.body());
      functions[binding.var] = {signature.size(), times};
    } else {
      total = total + of(binding.value);
    }
  }
  if (isa<Let, LetRec>(term))
    return total + of(bodyOf(term));
  forEachChild(term, [&](Term *child) { total = total + of(child); });
  return total;
}

} // namespace fir
