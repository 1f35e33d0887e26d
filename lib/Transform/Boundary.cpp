#include "fir/Transform/Boundary.h"

#include "fir/IR/Walk.h"
#include "fir/Sema/Check.h"

namespace fir {

// The caller sees the datatypes in the program's type, and those in their fields.
Boundary::Boundary(Module &module) {
  if (!module.type || !module.type->hasFreeVars())
    return;
  // The module's type may still name a datatype that has been lowered since, so work it out again.
  check(module).take();
  DenseMap<const TyVar *, Binding *> definitions;
  walk(module.body, [&](Term *term) {
    for (Binding &binding : bindingsOf(term))
      forEachBinder(binding, [](Var *) {}, [&](TyVar *var) { definitions[var] = &binding; });
  });
  SmallVector<Type> pending{module.type};
  while (!pending.empty())
    forEachFreeVar(pending.pop_back_val(), [&](TyVar *var) {
      Binding *binding = definitions.lookup(var);
      // A field's type comes from an enclosing abstraction, so any datatype may be passed there.
      if (!binding)
        showsAll = true;
      else if (visible.insert(var).second)
        pending.push_back(binding->sort == Binding::Data ? binding->datatype->matcher->type
                                                         : binding->definition);
    });
}

} // namespace fir
