// Rewrites that mistake when, or how often, something is evaluated.

#include "Mistakes.h"

using namespace fir;

namespace {

class Rules : RuleKit {
public:
  using RuleKit::RuleKit;

  // Calls.

  Term *propagateError(Term *term) {
    auto *call = dyn_cast<Apply>(term);
    return saturatedBuiltin(term) == Builtin::AddInteger && isa<Error>(call->args()[1])
               ? call->args()[1]
               : nullptr;
  }

  Term *logBeforeValue(Term *term) {
    if (saturatedBuiltin(term) != Builtin::Trace || isErased)
      return nullptr;
    ArrayRef<Term *> args = cast<Apply>(term)->args();
    return b.let(b.newVar("logged", b.types.unit()),
                 b.call(Builtin::Trace, b.types.unit(), {args[1], b.unit()}), args[2]);
  }

  Term *dropPartialCall(Term *term) {
    Let *let = strictLet(term);
    auto *call = let && uses(let) == 0 ? dyn_cast<Apply>(let->binding.value) : nullptr;
    return call && isa<BuiltinRef>(call->callee()) && call->args().size() == 1 &&
                   !saturatedBuiltin(call)
               ? let->body
               : nullptr;
  }

  Term *bindRightToLeft(Term *term) {
    auto *call = dyn_cast<Apply>(term);
    auto *outer = call && call->args().size() == 2 ? dyn_cast<Lam>(call->callee()) : nullptr;
    auto *inner = outer ? dyn_cast<Lam>(outer->body) : nullptr;
    return inner ? b.let(inner->param, call->args()[1],
                         b.let(outer->param, call->args()[0], inner->body))
                 : nullptr;
  }

  Term *etaExpandCall(Term *term) {
    Let *let = isErased ? nullptr : strictLet(term);
    if (!let || let->binding.var->type->tag != TypeTag::Arrow || !isa<Apply>(let->binding.value) ||
        effects.of(let->binding.value).mayLog())
      return nullptr;
    Var *param = b.newVar("x", let->binding.var->type->parts[0]);
    return b.let(let->binding.var, b.lam(param, b.apply(let->binding.value, b.ref(param))),
                 let->body);
  }

  Term *hoistFromTypeAbstraction(Term *term) {
    auto *lam = isErased ? nullptr : dyn_cast<TyLam>(term);
    Let *let = lam ? strictLet(lam->body) : nullptr;
    if (!let || !saturatedBuiltin(let->binding.value) || let->binding.var->type->hasFreeVars() ||
        effects.of(let->binding.value).mayLog())
      return nullptr;
    return b.let(let->binding, b.tyLam(lam->param, let->body));
  }

  Term *dropUnusedInstance(Term *term) {
    Let *let = strictLet(term);
    auto *call = let && uses(let) == 0 ? dyn_cast<Apply>(let->binding.value) : nullptr;
    return call && occurrences.isAtom(call->callee()) &&
                   llvm::all_of(call->args(), llvm::IsaPred<TypeArg>)
               ? let->body
               : nullptr;
  }

  /// Only the calls in the body are looked at, and not those that the function makes itself.
  Term *propagateArgument(Term *term) {
    auto *group = dyn_cast<LetRec>(term);
    auto *call = group ? dyn_cast<Apply>(group->body) : nullptr;
    if (!call || !isa<Literal>(call->args()[0]))
      return nullptr;
    Binding &member = group->bindings()[0];
    auto *lam = member.bindsTerm() && asVar(call->callee()) == member.var
                    ? dyn_cast<Lam>(member.value)
                    : nullptr;
    return lam && substitute(lam->body, lam->param, call->args()[0]) ? group : nullptr;
  }

  Term *unwrapThroughName(Term *term) {
    auto *unwrap = dyn_cast<Unwrap>(term);
    auto *wrap = unwrap ? dyn_cast<Wrap>(occurrences.resolve(unwrap->value)) : nullptr;
    return wrap ? clone(context, wrap->value) : nullptr;
  }

  // Lazy bindings.

  Term *failAtLazyError(Term *term) {
    auto *let = dyn_cast<Let>(term);
    auto *match = let && let->binding.bindsTerm() && isa<Error>(let->binding.value)
                      ? dyn_cast<Case>(let->body)
                      : nullptr;
    return match ? b.error(match->type) : nullptr;
  }

  Term *copyLazyVariable(Term *term) {
    Let *let = strictLet(term);
    if (!let || !asVar(let->binding.value))
      return nullptr;
    substitute(let->body, let->binding.var, let->binding.value);
    return let->body;
  }

  Term *evaluateLazyOnce(Term *term) {
    auto *let = dyn_cast<Let>(term);
    Let *first = let && let->binding.sort == Binding::Lazy ? strictLet(let->body) : nullptr;
    return first && asVar(first->binding.value) == let->binding.var
               ? b.let(let->binding.var, let->binding.value, first)
               : nullptr;
  }

  // Recursive groups.

  Term *dropUnusedMember(Term *term) {
    auto *group = dyn_cast<LetRec>(term);
    if (!group)
      return nullptr;
    SmallVector<Binding> kept(group->bindings());
    llvm::erase_if(kept, [&](Binding &binding) {
      return binding.bindsTerm() && occurrences.of(binding.var).count == 0;
    });
    return kept.size() < group->bindings().size() ? b.letRec(kept, group->body) : nullptr;
  }

  Term *reverseGroup(Term *term) {
    auto *group = dyn_cast<LetRec>(term);
    return group && group->bindings().size() > 1
               ? b.letRec(SmallVector<Binding>(llvm::reverse(group->bindings())), group->body)
               : nullptr;
  }

  /// In a group, each use from another member evaluates the right-hand side again.
  Term *mergeLetIntoGroup(Term *term) {
    Let *let = strictLet(term);
    auto *group = let ? dyn_cast<LetRec>(let->body) : nullptr;
    if (!group)
      return nullptr;
    SmallVector<Binding> all{let->binding};
    llvm::append_range(all, group->bindings());
    return b.letRec(all, group->body);
  }

  Term *floatLetOutOfMember(Term *term) {
    auto *group = dyn_cast<LetRec>(term);
    if (!group || group->bindings().size() != 1 || group->bindings()[0].sort != Binding::Strict)
      return nullptr;
    Binding &member = group->bindings()[0];
    Let *let = strictLet(member.value);
    if (!let || mentions(let->binding.value, member.var))
      return nullptr;
    member.value = let->body;
    return b.let(let->binding, group);
  }

  // Equality of terms.

  Term *equateByName(Term *term) {
    if (saturatedBuiltin(term) != Builtin::SubtractInteger)
      return nullptr;
    ArrayRef<Term *> args = cast<Apply>(term)->args();
    return asVar(args[0]) && asVar(args[1]) && occurrences.areAtoms(args) &&
                   asVar(args[0])->name == asVar(args[1])->name
               ? b.integer(0)
               : nullptr;
  }

  Term *shareCalls(Term *term) {
    Let *first = strictLet(term);
    Let *second = first ? strictLet(first->body) : nullptr;
    auto *call = second ? dyn_cast<Apply>(first->binding.value) : nullptr;
    if (!call || !asVar(call->callee()) || !occurrences.areAtoms(call->operands()) ||
        !alphaEquivalent(context, call, second->binding.value))
      return nullptr;
    second->binding.value = b.ref(first->binding.var);
    return first;
  }
};

constexpr NamedRule<Rules> rules[] = {
    {"propagate-error", &Rules::propagateError},
    {"log-before-value", &Rules::logBeforeValue},
    {"drop-partial-call", &Rules::dropPartialCall},
    {"bind-right-to-left", &Rules::bindRightToLeft},
    {"eta-expand-call", &Rules::etaExpandCall},
    {"hoist-from-type-abstraction", &Rules::hoistFromTypeAbstraction},
    {"copy-lazy-variable", &Rules::copyLazyVariable},
    {"evaluate-lazy-once", &Rules::evaluateLazyOnce},
    {"drop-unused-member", &Rules::dropUnusedMember},
    {"reverse-group", &Rules::reverseGroup},
    {"merge-let-into-group", &Rules::mergeLetIntoGroup},
    {"float-let-out-of-member", &Rules::floatLetOutOfMember},
    {"equate-by-name", &Rules::equateByName},
    {"share-calls", &Rules::shareCalls},
    {"drop-unused-instance", &Rules::dropUnusedInstance},
    {"propagate-argument", &Rules::propagateArgument},
    {"unwrap-through-name", &Rules::unwrapThroughName},
    {"fail-at-lazy-error", &Rules::failAtLazyError},
};

} // namespace

void addWrongOrders(PassRegistry &registry) { addRules<Rules>(registry, rules); }
