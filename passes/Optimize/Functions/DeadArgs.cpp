// Removes the parameters that a function does not use, with their arguments.
//
//   let f = \x y. ..x.. in f a b  ==>  let f = \x. ..x.. in f a
//
// A type parameter is unused if no type in the function's own type mentions it, and a delay always
// is. That cancels force and delay across the function's boundary.
//
// Every use must pass the argument, as an atom. One parameter is always kept, unless the body is
// cheap: otherwise the body would be evaluated at the `let`.

#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"
#include "fir/Transform/Work.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace fir {
namespace {

class ArgumentRemover : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    for (Function &function : findFunctions(pass.module))
      if (!function.escapes && !function.calls.empty())
        shrink(function);
    if (!pass.hasCounted())
      return;
    rewriteProgram([&](Term *term) {
      if (substitutes)
        forEachType(term, [&](Type &type) { type = anyType(type); });
      return redirections.redirect(b, thunks, term);
    });
  }

private:
  llvm::SmallBitVector findDead(const Function &function, const Signature &signature) const {
    llvm::SmallBitVector dead(signature.size());
    for (size_t index = 0; index < signature.size(); ++index)
      dead[index] = !signature.param(index) || occurrences.of(signature.param(index)).count == 0;
    size_t fewest = signature.size();
    for (Function::Call call : function.calls) {
      ArrayRef<Term *> args = call.apply->args().take_front(signature.size());
      fewest = std::min(fewest, args.size());
      for (auto [index, arg] : llvm::enumerate(args))
        if (!occurrences.isAtom(arg))
          dead.reset(index);
    }
    return dead.reset(fewest, signature.size());
  }

  /// Revives the type parameters that the function's type needs. One that only the body mentions can go,
  /// and becomes `unit` there.
  void keepNeededTypes(const Signature &signature, Type result, llvm::SmallBitVector &dead) const {
    llvm::SmallPtrSet<TyVar *, 8> needed;
    auto need = [&](Type type) { forEachFreeVar(type, [&](TyVar *var) { needed.insert(var); }); };
    need(result);
    for (size_t index = signature.size(); result && index-- > 0;) {
      TyVar *param = signature.typeParam(index);
      if (!param && !dead[index])
        need(signature.param(index)->type);
      else if (param && (needed.contains(param) || !param->kind->isStar()))
        dead.reset(index);
    }
  }

  void shrink(Function &function) {
    Signature signature(function.binding->value);
    llvm::SmallBitVector dead = findDead(function, signature);
    if (dead.none())
      return;
    Var *var = function.var();
    Type result = signature.resultType(b, var->type);
    keepNeededTypes(signature, result, dead);
    if (!function.canLose(signature, dead))
      dead.reset(0);
    bool keepsThunk =
        dead.all() && !(isa<Let>(function.let) && isCheap(signature.body(), occurrences, effects));
    // If the function must stay a thunk, a delay is cheaper than an unused parameter.
    bool addsDelay = keepsThunk && signature.param(signature.size() - 1);
    if (keepsThunk && !addsDelay)
      dead.reset(signature.size() - 1);
    if (dead.none())
      return;
    pass.count("parameters removed", dead.count());
    for (size_t index : dead.set_bits())
      if (Var *param = signature.param(index)) {
        pass.remark(param->loc, "removed the unused parameter {}", param);
      } else if (TyVar *typeParam = signature.typeParam(index)) {
        anyType.add(typeParam, b.types.unit());
        substitutes = true;
      }
    var->type = signature.typeWithout(b.types, dead, addsDelay ? thunks.typeFor(result) : result);
    function.binding->value =
        signature.without(dead, addsDelay ? thunks.delay(signature.body()) : signature.body());
    for (Function::Call call : function.calls)
      redirections.add(call.apply, {var, dead, addsDelay});
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  Redirections redirections;
  TypeSubstitution anyType{b.types};
  bool substitutes = false;
};

} // namespace

PassInfo deadArgsPass() {
  return {.name = "dead-args",
          .summary = "Remove unused parameters and needless delays",
          .run = runRewriter<ArgumentRemover>,
          .adds = 0};
}

} // namespace fir
