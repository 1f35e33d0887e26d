// multiplyInteger 2 x  ==>  addInteger x x

#include "fir/Pass/Plugin.h"

using namespace fir;

static bool doubleByAdding(PassContext &pass) {
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    if (saturatedBuiltin(term) != Builtin::MultiplyInteger)
      return nullptr;
    ArrayRef<Term *> args = cast<Apply>(term)->args();
    const Constant *factor = asConstant(args[0]);
    if (!factor || factor->int64() != 2)
      return nullptr;
    pass.count("products replaced");
    // The operand may fail or log, so it is bound once and not copied.
    Builder b(pass.context, term->loc);
    Var *x = b.newVar("x", pass.module.isErased ? nullptr : b.types.integer());
    return b.let(x, args[1], b.call(Builtin::AddInteger, {}, {b.ref(x), b.ref(x)}));
  });
}

FIR_PLUGIN("double", registry) {
  registry.add(PassInfo{.name = "double-by-adding",
                        .summary = "Replace multiplication by two with addition",
                        .run = doubleByAdding});
  registry.extend(ExtensionPoint::Simplify, "double-by-adding");
}
