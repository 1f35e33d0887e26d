// Gives a function one more parameter where every call passes one more argument.
//
//   let f = \x. case x [\y. t, \y. u] in f a b
//     ==>  let f = \x z. (case x [\y. t, \y. u]) z in f a b
//
// `-beta` then moves the parameter to the inner lambdas. No partial application exists to share
// the body's work. The argument is now evaluated first, so it must be an atom, or the body pure.

#include "Passes.h"
#include "Support/Functions.h"
#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {
namespace {

bool endsInAbstraction(Term *term, unsigned &fuel) {
  for (; fuel > 0 && isa<Let, LetRec>(term); --fuel)
    term = bodyOf(term);
  auto *match = dyn_cast<Case>(term);
  for (unsigned index = 0; match && index < match->branches().size() && fuel > 0; ++index)
    if (--fuel; isExpanded(match, index) && endsInAbstraction(branchBody(match, index), fuel))
      return true;
  return isAbstraction(term);
}

bool raiseArities(PassContext &pass) {
  const auto &occurrences = pass.get<OccurrenceAnalysis>();
  const auto &effects = pass.get<EffectAnalysis>();
  for (Function &function : findFunctions(pass.module)) {
    Signature signature(function.binding->value);
    size_t arity = signature.size();
    unsigned fuel = 64;
    if (!function.alwaysGets(arity + 1) || signature.isPolymorphic() ||
        !endsInAbstraction(signature.body(), fuel))
      continue;
    ArrayRef<Term *> sample = function.calls[0].apply->args();
    bool isForced = isa<TypeArg>(sample[arity]);
    bool isSilent = effects.of(signature.body()).isPure();
    auto isLikeSample = [&](Function::Call call) {
      Term *arg = call.apply->args()[arity];
      return (isSilent || occurrences.isAtom(arg)) && isa<TypeArg>(arg) == isForced;
    };
    if ((isForced && !pass.module.isErased) || !llvm::all_of(function.calls, isLikeSample))
      continue;
    pass.count("parameters added");
    Term *&body = signature.body();
    Builder b(pass.context, body->loc);
    Type rest =
        b.types.headNormal(typeAfter(b.types, function.var()->type, sample.take_front(arity)));
    Var *param = b.newVar("x", rest ? rest->parts[0] : nullptr);
    body = isForced ? b.delay(b.force(body)) : b.lam(param, b.apply(body, b.ref(param)));
  }
  return pass.hasCounted();
}

} // namespace

PassInfo raiseArityPass() {
  return {.name = "raise-arity",
          .summary = "Eta-expand a function whose result is always applied",
          .run = raiseArities,
          .adds = 0};
}

} // namespace fir
