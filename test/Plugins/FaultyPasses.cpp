// Passes with the faults that real ones have had, to show that the tools catch each.

#include "fir/Pass/Plugin.h"

#include <csignal>
#include <stdexcept>

using namespace fir;

namespace {

/// Forgets that an unused binding can fail.
bool dropFailingBinding(PassContext &pass) {
  VarMap<bool> isUsed(pass.context);
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    if (Var *var = asVar(term))
      isUsed[var] = true;
    auto *let = dyn_cast<Let>(term);
    return let && let->binding.bindsTerm() && !isUsed[let->binding.var] ? let->body : nullptr;
  });
}

/// Reorders two neighbouring lets of traces of constants.
bool swapTraces(PassContext &pass) {
  auto isTracing = [](Let *let) {
    return let && let->binding.sort == Binding::Strict &&
           saturatedBuiltin(let->binding.value) == Builtin::Trace &&
           isa<Literal>(cast<Apply>(let->binding.value)->args()[1]);
  };
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    auto *first = dyn_cast<Let>(term);
    auto *second = first ? dyn_cast<Let>(first->body) : nullptr;
    if (!isTracing(first) || !isTracing(second) ||
        !isa<Literal>(cast<Apply>(second->binding.value)->args()[2]))
      return nullptr;
    std::swap(first->binding, second->binding);
    return first;
  });
}

/// Resolves variables by name, as a substitution that does not rename would.
void capture(Term *term, SmallVectorImpl<Var *> &scope) {
  if (auto *ref = dyn_cast<VarRef>(term))
    for (Var *inner : scope)
      if (inner->name == ref->var->name && inner->type == ref->var->type &&
          inner->id > ref->var->id)
        ref->var = inner;
  auto *lam = dyn_cast<Lam>(term);
  if (lam)
    scope.push_back(lam->param);
  forEachChild(term, [&](Term *child) { capture(child, scope); });
  if (lam)
    scope.pop_back();
}

bool captureVariable(PassContext &pass) {
  SmallVector<Var *> scope;
  capture(pass.module.body, scope);
  return true;
}

/// Makes a pass that replaces the whole program.
std::function<bool(PassContext &)> replacingWith(Term *(*make)(Builder &, Term *),
                                                 bool admits = true) {
  return [=](PassContext &pass) {
    Builder b(pass.context);
    pass.module.body = make(b, pass.module.body);
    return admits;
  };
}

Term *escapingVariable(Builder &b, Term *program) {
  return b.let(b.newVar("y", b.types.unit()), b.ref(b.newVar("loose", b.types.unit())), program);
}

Term *sharedBinder(Builder &b, Term *program) {
  Var *twice = b.newVar("twice", b.types.unit());
  return b.let(twice, b.unit(), b.let(twice, b.unit(), program));
}

Term *illKinded(Builder &b, Term *program) {
  Type list = b.types.builtin(BuiltinType::List);
  return b.let(Binding::lazy(b.newVar("y", list), b.error(list)), program);
}

} // namespace

FIR_PLUGIN("faulty", registry) {
  auto add = [&](const char *name, std::function<bool(PassContext &)> run) {
    registry.add(PassInfo{name, "Has a fault on purpose", std::move(run)});
  };
  add("drop-failing-binding", dropFailingBinding);
  add("swap-traces", swapTraces);
  add("capture-variable", captureVariable);
  add("escape-scope", replacingWith(escapingVariable));
  add("share-binder", replacingWith(sharedBinder));
  add("break-kind", replacingWith(illKinded));
  add("change-type", replacingWith([](Builder &b, Term *) { return b.string("other"); }));
  add("change-type-silently",
      replacingWith([](Builder &b, Term *) { return b.string("other"); }, false));
  add("segfault", [](PassContext &) { return std::raise(SIGSEGV) == 0; });
  add("throw", [](PassContext &) -> bool { throw std::runtime_error("thrown on purpose"); });
}
