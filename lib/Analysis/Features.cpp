#include "fir/Analysis/Features.h"

#include "fir/IR/Walk.h"

namespace fir {
namespace {

Features featuresOfMember(const Binding &binding, bool isErased) {
  if (binding.sort == Binding::TypeDef)
    return Feature::MixedGroups;
  if (binding.sort == Binding::Data)
    return Feature::RecursiveData;
  if (binding.sort == Binding::Lazy)
    return Feature::RecursiveTerms | Feature::UnthunkedRecursion | Feature::LazyBindings;
  bool isFunction = isa<Lam>(binding.value) || (isErased && isa<TyLam>(binding.value));
  return Feature::RecursiveTerms | (isFunction ? Features() : Feature::UnthunkedRecursion);
}

} // namespace

Features featuresOf(const Module &module) {
  Features features = module.isErased ? Feature::Erased : Feature::Types;
  walk(module.body, [&](Term *term) {
    if (auto *let = dyn_cast<Let>(term)) {
      Binding::Sort sort = let->binding.sort;
      features |= sort == Binding::Data   ? Feature::Data
                  : sort == Binding::Lazy ? Feature::LazyBindings
                                          : Feature::Lets;
    } else if (auto *group = dyn_cast<LetRec>(term)) {
      Features own = 0;
      for (const Binding &binding : group->bindings())
        own |= featuresOfMember(binding, module.isErased);
      if ((own & Feature::RecursiveData) && (own & Feature::RecursiveTerms))
        own |= Feature::MixedGroups;
      features |= own;
    }
  });
  return features;
}

} // namespace fir
