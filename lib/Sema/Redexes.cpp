// Checks what lowering makes of a chain of lets: abstractions that get their arguments at once.
//
//   (/\X. \x : U. body) {T} u
//
// T-TAbs and T-TApp would give the same type, but would rebuild the body's type at each link of the
// chain. Here all of the type arguments are put into it together, at the end.

#include "Sema/Checker.h"

namespace fir {
namespace {

/// Calls `visit(Term *binder, Term *argument)` from left to right.
template <typename Visit>
void forEachBinding(Apply *redex, Visit &&visit) {
  Term *binder = redex->callee();
  for (Term *arg : redex->args())
    visit(std::exchange(binder, bodyOf(binder)), arg);
}

} // namespace

Term *Checker::bodyOfRedex(Term *term) {
  auto *apply = dyn_cast<Apply>(term);
  if (!apply)
    return nullptr;
  Term *body = apply->callee();
  for (Term *arg : apply->args()) {
    if (!body || !arg ||
        !(isa<TypeArg>(arg) ? isa<TyLam>(body) && cast<TyLam>(body)->param : isa<Lam>(body)))
      return nullptr;
    body = bodyOf(body);
  }
  return body;
}

Type Checker::synthesizeRedexes(Term *term) {
  SmallVector<Apply *, 2> chain;
  for (; Term *body = bodyOfRedex(term); term = body)
    forEachBinding(chain.emplace_back(cast<Apply>(term)), [&](Term *binder, Term *) {
      if (auto *lam = dyn_cast<Lam>(binder)) {
        annotation(lam->param->type, types.star(), lam->param->loc);
        scopes.enter(lam->param);
      } else {
        scopes.enter(cast<TyLam>(binder)->param);
      }
    });
  Type type = synthesize(term);
  for (Apply *redex : llvm::reverse(chain))
    checkArgumentsOf(redex);

  TypeSubstitution all(types);
  for (Apply *redex : chain)
    forEachBinding(redex, [&](Term *binder, Term *arg) {
      if (auto *lam = dyn_cast<TyLam>(binder))
        all.add(lam->param, all(cast<TypeArg>(arg)->type));
    });
  return all(type);
}

void Checker::checkArgumentsOf(Apply *redex) {
  forEachBinding(redex, [&](Term *binder, Term *) {
    isa<Lam>(binder) ? scopes.leave(cast<Lam>(binder)->param)
                     : scopes.leave(cast<TyLam>(binder)->param);
  });
  TypeSubstitution own(types);
  forEachBinding(redex, [&](Term *binder, Term *arg) {
    if (auto *lam = dyn_cast<Lam>(binder))
      return expect(arg, own(lam->param->type), "the argument");
    TyVar *param = cast<TyLam>(binder)->param;
    nodes.insert(arg);
    own.add(param, annotation(cast<TypeArg>(arg)->type, param->kind, arg->loc));
  });
}

} // namespace fir
