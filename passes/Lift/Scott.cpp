#include "Scott.h"

#include "fir/Transform/Packing.h"

namespace fir {

std::optional<ScottValue> ScottValue::of(Term *term, const OccurrenceAnalysis &occurrences) {
  constexpr uint32_t maxWidth = 128;
  ScottValue value{isa<TyLam>(term)};
  Var *chosen = nullptr;
  // Some optimizers give the part beneath the delay a name of its own.
  bool isNamed = value.isDelayed && asVar(bodyOf(term));
  for (term = value.isDelayed ? occurrences.resolve(bodyOf(term)) : term; isa<Lam>(term);
       term = bodyOf(term)) {
    Var *branch = cast<Lam>(term)->param;
    uint32_t uses = occurrences.of(branch).count;
    if (uses > (chosen ? 0 : 1) || value.width == maxWidth)
      return std::nullopt;
    if (uses == 1) {
      chosen = branch;
      value.tag = value.width;
    }
    ++value.width;
  }
  if (!chosen || (isNamed && isa<Apply>(term)) || asVar(calleeOf(term)) != chosen)
    return std::nullopt;
  value.passed = argsOf(term);
  auto isField = [&](Term *arg) {
    return isa<Literal>(arg) || (occurrences.isAtom(arg) && !isa<TypeArg>(arg));
  };
  bool isPlain =
      value.forcesBranch() ? value.passed.size() == 1 : llvm::all_of(value.passed, isField);
  return isPlain && value.passed.size() <= maxConstrFields ? std::optional(value) : std::nullopt;
}

} // namespace fir
