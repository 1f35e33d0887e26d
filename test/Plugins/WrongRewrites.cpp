// Rewrites of lets, functions and cases that each forget one condition.

#include "Mistakes.h"

#include "fir/Pass/Plugin.h"

using namespace fir;

namespace {

class Rules : RuleKit {
public:
  using RuleKit::RuleKit;

  // Dropping.

  Term *dropSilent(Term *term) {
    Let *let = strictLet(term);
    return let && uses(let) == 0 && !effects.of(let->binding.value).mayLog() ? let->body : nullptr;
  }

  Term *dropUnfailing(Term *term) {
    Let *let = strictLet(term);
    return let && uses(let) == 0 && !effects.of(let->binding.value).mayFail() ? let->body : nullptr;
  }

  Term *dropUnusedCons(Term *term) {
    Let *let = strictLet(term);
    return let && uses(let) == 0 && isCallOnAtoms(let->binding.value, Builtin::ConsByteString)
               ? let->body
               : nullptr;
  }

  /// Takes a recursion that has no effects in it for one that ends.
  Term *dropLoop(Term *term) {
    Let *let = strictLet(term);
    if (!let || uses(let) > 0 || !isa<LetRec>(let->binding.value))
      return nullptr;
    bool isQuiet = true;
    walk(let->binding.value, [&](Term *part) {
      isQuiet &= isa<LetRec, Lam, Apply, Literal, VarRef>(part) &&
                 (!asVar(part) || !occurrences.of(asVar(part)).isSuspended);
      if (auto *call = dyn_cast<Apply>(part))
        isQuiet &= asVar(call->callee()) == bindingsOf(let->binding.value)[0].var;
    });
    return isQuiet ? let->body : nullptr;
  }

  Term *failAtOnce(Term *term) {
    Let *let = strictLet(term);
    return let && isa<Error>(let->body) ? let->body : nullptr;
  }

  Term *dropUnreadFields(Term *term) {
    auto *match = dyn_cast<Case>(term);
    auto *constr = match ? dyn_cast<Constr>(match->scrutinee()) : nullptr;
    auto *lam = constr && constr->fields().size() == 1 && constr->tag < match->branches().size()
                    ? dyn_cast<Lam>(match->branches()[constr->tag])
                    : nullptr;
    return lam && occurrences.of(lam->param).count == 0 ? lam->body : nullptr;
  }

  // Moving and copying.

  Term *makeStrict(Term *term) {
    auto *let = dyn_cast<Let>(term);
    if (!let || let->binding.sort != Binding::Lazy || uses(let) == 0 ||
        effects.of(let->binding.value).mayLog())
      return nullptr;
    return b.let(let->binding.var, let->binding.value, let->body);
  }

  Term *inlineOnlyUse(Term *term) {
    Let *let = strictLet(term);
    return let && uses(let) == 1 && !occurrences.of(let->binding.var).isRepeated ? inlined(let)
                                                                                 : nullptr;
  }

  Term *inlinePureWork(Term *term) {
    Let *let = strictLet(term);
    return let && uses(let) == 1 && isa<Let, Apply>(let->binding.value) &&
                   effects.of(let->binding.value).isPure()
               ? inlined(let)
               : nullptr;
  }

  Term *inlineConstants(Term *term) {
    Let *let = strictLet(term);
    return let && isa<Literal>(let->binding.value) ? inlined(let) : nullptr;
  }

  Term *inlineFunctions(Term *term) {
    Let *let = strictLet(term);
    return let && isa<Lam>(let->binding.value) ? inlined(let) : nullptr;
  }

  Term *inlineWithoutCloning(Term *term) {
    Let *let = strictLet(term);
    if (!let || !asConstant(let->binding.value) || asConstant(let->binding.value)->weight() > 2)
      return nullptr;
    rewrite(context, let->body, [&](Term *use) {
      return asVar(use) == let->binding.var ? let->binding.value : nullptr;
    });
    return let->body;
  }

  Term *swapFailureAndTrace(Term *term) {
    Let *first = strictLet(term);
    Let *second = first ? strictLet(first->body) : nullptr;
    if (!second || effects.of(first->binding.value).mayLog() ||
        mentions(second->binding.value, first->binding.var))
      return nullptr;
    return b.let(second->binding, b.let(first->binding, second->body));
  }

  Term *hoistFromBranch(Term *term) { return hoisted(term, /*onlyPure=*/false); }
  Term *speculatePureWork(Term *term) { return hoisted(term, /*onlyPure=*/true); }

  Term *hoistFromFunction(Term *term) {
    auto *lam = dyn_cast<Lam>(term);
    Let *let = lam ? strictLet(lam->body) : nullptr;
    if (!let || !isCallOnAtoms(let->binding.value, Builtin::DivideInteger) ||
        mentions(let->binding.value, lam->param))
      return nullptr;
    return b.let(let->binding, b.lam(lam->param, let->body));
  }

  Term *sinkIntoFunction(Term *term) {
    Let *let = strictLet(term);
    auto *lam = let ? dyn_cast<Lam>(let->body) : nullptr;
    return lam ? b.lam(lam->param, b.let(let->binding, lam->body)) : nullptr;
  }

  Term *shareTraces(Term *term) {
    Let *let = strictLet(term);
    if (!let || !isCallOnAtoms(let->binding.value, Builtin::Trace))
      return nullptr;
    bool changed = rewrite(context, let->body, [&](Term *part) {
      return isa<Apply>(part) && alphaEquivalent(context, part, let->binding.value)
                 ? b.ref(let->binding.var)
                 : nullptr;
    });
    return changed ? let : nullptr;
  }

  // Functions.

  Term *etaReduce(Term *term) {
    auto *lam = dyn_cast<Lam>(term);
    auto *call = lam ? dyn_cast<Apply>(lam->body) : nullptr;
    if (!call || asVar(call->args().back()) != lam->param ||
        occurrences.of(lam->param).count != 1 || !occurrences.areAtoms(call->operands()))
      return nullptr;
    return b.apply(call->callee(), call->args().drop_back());
  }

  Term *cancelDelayOfForce(Term *term) {
    auto *delay = isErased ? dyn_cast<TyLam>(term) : nullptr;
    auto *force = delay ? dyn_cast<Apply>(delay->body) : nullptr;
    return force && isa<TypeArg>(force->args().back())
               ? b.apply(force->callee(), force->args().drop_back())
               : nullptr;
  }

  Term *bindArgumentsFirst(Term *term) {
    auto *call = dyn_cast<Apply>(term);
    Let *let = call ? strictLet(call->args().back()) : nullptr;
    if (!let)
      return nullptr;
    call->args().back() = let->body;
    return b.let(let->binding, call);
  }

  // Cases.

  Term *takeOnlyBranch(Term *term) {
    auto *match = dyn_cast<Case>(term);
    return match && match->branches().size() == 1 && match->numFields(0) == 0 &&
                   occurrences.isAtom(match->scrutinee())
               ? match->branches()[0]
               : nullptr;
  }

  Term *mergeEqualBranches(Term *term) {
    auto *match = dyn_cast<Case>(term);
    return match && match->branches().size() == 2 && match->scrutineeType->is(BuiltinType::Bool) &&
                   alphaEquivalent(context, match->branches()[0], match->branches()[1])
               ? match->branches()[0]
               : nullptr;
  }

  Term *assumeNoFailure(Term *term) {
    auto *match = dyn_cast<Case>(term);
    return match && match->branches().size() == 2 && match->scrutineeType->is(BuiltinType::Bool) &&
                   occurrences.isAtom(match->scrutinee()) && isa<Error>(match->branches()[0])
               ? match->branches()[1]
               : nullptr;
  }

  Term *chooseLazily(Term *term) {
    if (saturatedBuiltin(term) != Builtin::IfThenElse)
      return nullptr;
    ArrayRef<Term *> args = cast<Apply>(term)->args();
    return b.caseOf(cast<TypeArg>(args[0])->type, args[1], b.types.boolean(), {args[3], args[2]});
  }

private:
  bool isCallOnAtoms(Term *term, Builtin builtin) const {
    return saturatedBuiltin(term) == builtin && occurrences.areAtoms(cast<Apply>(term)->args());
  }

  Term *inlined(Let *let) {
    substitute(let->body, let->binding.var, let->binding.value);
    return let->body;
  }

  Term *hoisted(Term *term, bool onlyPure) {
    auto *match = dyn_cast<Case>(term);
    Let *let = match && match->branches().size() == 2 ? strictLet(match->branches()[1]) : nullptr;
    if (!let || !occurrences.isAtom(match->scrutinee()))
      return nullptr;
    if (Effects own = effects.of(let->binding.value); onlyPure ? !own.isPure() : own.mayLog())
      return nullptr;
    match->branches()[1] = let->body;
    Term *rest = hoisted(match, onlyPure);
    return b.let(let->binding, rest ? rest : match);
  }
};

constexpr NamedRule<Rules> rules[] = {
    {"drop-silent", &Rules::dropSilent},
    {"drop-unfailing", &Rules::dropUnfailing},
    {"drop-unused-cons", &Rules::dropUnusedCons},
    {"drop-loop", &Rules::dropLoop},
    {"fail-at-once", &Rules::failAtOnce},
    {"drop-unread-fields", &Rules::dropUnreadFields},
    {"make-strict", &Rules::makeStrict},
    {"inline-only-use", &Rules::inlineOnlyUse},
    {"inline-pure-work", &Rules::inlinePureWork},
    {"inline-constants", &Rules::inlineConstants},
    {"inline-functions", &Rules::inlineFunctions},
    {"inline-without-cloning", &Rules::inlineWithoutCloning},
    {"swap-failure-and-trace", &Rules::swapFailureAndTrace},
    {"hoist-from-branch", &Rules::hoistFromBranch},
    {"speculate-pure-work", &Rules::speculatePureWork},
    {"hoist-from-function", &Rules::hoistFromFunction},
    {"sink-into-function", &Rules::sinkIntoFunction},
    {"share-traces", &Rules::shareTraces},
    {"eta-reduce", &Rules::etaReduce},
    {"cancel-delay-of-force", &Rules::cancelDelayOfForce},
    {"bind-arguments-first", &Rules::bindArgumentsFirst},
    {"take-only-branch", &Rules::takeOnlyBranch},
    {"merge-equal-branches", &Rules::mergeEqualBranches},
    {"assume-no-failure", &Rules::assumeNoFailure},
    {"choose-lazily", &Rules::chooseLazily},
};

} // namespace

FIR_PLUGIN("mistakes", registry) {
  addWrongIdentities(registry);
  addWrongFolds(registry);
  addWrongOrders(registry);
  addWrongCases(registry);
  addWrongProofs(registry);
  addRules<Rules>(registry, rules);
}
