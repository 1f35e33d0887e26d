// Removes traces, which changes the log and nothing else.
//
//   trace {A} message t  ==>  t
//
// A message that is not a constant is still evaluated, since that may fail.

#include "Passes.h"

namespace fir {
namespace {

bool isTrace(Term *term) {
  auto *builtin = dyn_cast<BuiltinRef>(term);
  return builtin && builtin->builtin() == Builtin::Trace;
}

/// `/\A. \message x. x`
Term *silentTrace(Builder &b, bool isErased) {
  TyVar *type = isErased ? nullptr : b.newTyVar("A");
  Var *x = b.newVar("x", isErased ? nullptr : type->type);
  return b.tyLam(type,
                 b.lam({b.newVar("message", isErased ? nullptr : b.types.string()), x}, b.ref(x)));
}

void strip(PassContext &pass, Term *&term) {
  Builder b(pass.context, term->loc);
  auto *apply = dyn_cast<Apply>(term);
  if (isTrace(term)) {
    pass.count("traces removed");
    term = silentTrace(b, pass.module.isErased);
  } else if (apply && isTrace(apply->callee()) && apply->args().size() >= 3 &&
             isa<Literal>(apply->args()[1])) {
    checkStack();
    pass.count("traces removed");
    term = b.apply(apply->args()[2], apply->args().drop_front(3));
    strip(pass, term);
  } else {
    forEachChild(term, [&](Term *&child) { strip(pass, child); });
  }
}

} // namespace

PassInfo stripTracesPass() {
  return {.name = "strip-traces",
          .summary = "Remove traces; results and failures stay",
          .run =
              [](PassContext &pass) {
                strip(pass, pass.module.body);
                return pass.hasCounted();
              },
          .adds = 0,
          .keepsBehaviour = false};
}

} // namespace fir
