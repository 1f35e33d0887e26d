// Turns a lazy binding into a strict binding of a thunk.
//
//   let ~x : T = u in ..x..  ==>  let x : forall dead. T = /\dead. u in ..x {unit}..
//
// Always sound: each use evaluates `u` again, as before.

#include "fir/Transform/Forms.h"

namespace fir {
namespace {

bool lowerLazy(PassContext &pass) {
  Builder b(pass.context);
  Thunks thunks(b, pass.module);
  VarMap<bool> isThunk(pass.context);
  walk(pass.module.body, [&](Term *term) {
    for (Binding &binding : bindingsOf(term)) {
      if (binding.sort != Binding::Lazy)
        continue;
      b.loc = binding.value->loc;
      binding = Binding::strict(binding.var, thunks.delay(binding.value));
      binding.var->type = thunks.typeFor(binding.var->type);
      isThunk[binding.var] = true;
      pass.count("lazy bindings lowered");
    }
  });
  if (!pass.hasCounted())
    return false;
  rewrite(pass.context, pass.module.body, [&](Term *term) {
    b.loc = term->loc;
    return asVar(term) && isThunk[asVar(term)] ? thunks.force(term) : nullptr;
  });
  return true;
}

} // namespace

PassInfo lowerLazyPass() {
  return {.name = "lower-lazy",
          .summary = "Turn lazy bindings into strict bindings of thunks",
          .run = lowerLazy,
          .removes = Feature::LazyBindings,
          .isRequired = true};
}

} // namespace fir
