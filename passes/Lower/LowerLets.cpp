// Turns non-recursive bindings of terms and types into applications (Figure 7).
//
//   let x : T = u in t   ==>  (\x : T. t) u
//   let X :: K = T in t  ==>  (/\X :: K. t) {T}
//
// It comes last, because the other lowerings make such lets.

#include "fir/Pass/Pass.h"

namespace fir {
namespace {

bool lowerLets(PassContext &pass) {
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    auto *let = dyn_cast<Let>(term);
    if (!let || let->binding.sort == Binding::Data)
      return nullptr;
    pass.count("lets lowered");
    Builder b(pass.context, let->loc);
    const Binding &binding = let->binding;
    return binding.bindsTerm()
               ? b.apply(b.lam(binding.var, let->body), binding.value)
               : b.instantiate(b.tyLam(binding.tyVar, let->body), binding.definition);
  });
}

} // namespace

PassInfo lowerLetsPass() {
  return {.name = "lower-lets",
          .summary = "Turn non-recursive term and type bindings into applications",
          .run = lowerLets,
          .refuses = Feature::MixedGroups | Feature::LazyBindings | Feature::RecursiveTerms,
          .removes = Feature::Lets,
          .isRequired = true};
}

} // namespace fir
