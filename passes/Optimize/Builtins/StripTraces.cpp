// Removes traces, which changes the log and nothing else.
//
//   trace {A} message t  ==>  t
//
// A message that is not a constant is still evaluated, since that may fail.

#include "fir/Analysis/Values.h"
#include "fir/Pass/Pass.h"

namespace fir {
namespace {

bool isTrace(Term *term) {
  auto *builtin = dyn_cast<BuiltinRef>(term);
  return builtin && builtin->builtin() == Builtin::Trace;
}

/// `/\A. \message x. x`
Term *silentTrace(Builder &b, const Module &module) {
  bool isErased = module.isErased;
  TyVar *type = isErased ? nullptr : b.newTyVar("A");
  Var *x = b.newVar("x", isErased ? nullptr : type->type);
  Var *message = b.newVar("message", isErased ? nullptr : b.types.string());
  Term *body = b.ref(x);
  // `trace` fails on a message that is no string, and so must this.
  if (!module.isTypable)
    body =
        b.let(b.newVar("checked", nullptr), b.call(Builtin::EncodeUtf8, {}, b.ref(message)), body);
  return b.tyLam(type, b.lam({message, x}, body));
}

void strip(PassContext &pass, Term *&term) {
  Builder b(pass.context, term->loc);
  auto *apply = dyn_cast<Apply>(term);
  if (isTrace(term)) {
    pass.count("traces removed");
    term = silentTrace(b, pass.module);
  } else if (calledBuiltin(term) == Builtin::Trace && isa<Literal>(apply->args()[1]) &&
             isWellTypedCall(pass.module, apply)) {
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
