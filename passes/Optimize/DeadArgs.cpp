// Removes the parameters that a function does not use, with their arguments.
//
//   let f = \x y. ..x.. in f a b  ==>  let f = \x. ..x.. in f a
//
// Once types are erased, a delay among the parameters is unused too. That cancels force and delay
// across the function's boundary, and takes the thunk off polymorphic recursion.
//
// Every use must pass the argument, as an atom. One parameter is always kept, unless the body is
// cheap: otherwise the body would be evaluated at the `let`.

#include "Passes.h"
#include "Support/Functions.h"
#include "Support/Work.h"

namespace fir {
namespace {

class ArgumentRemover {
public:
  explicit ArgumentRemover(PassContext &pass)
      : pass(pass), occurrences(pass.get<OccurrenceAnalysis>()), b(pass.context) {}

  bool run() {
    for (Function &function : findFunctions(pass.module))
      if (!function.escapes && !function.calls.empty())
        shrink(function);
    if (changes.empty())
      return false;
    rewrite(pass.context, pass.module.body, [&](Term *term) { return shrinkCall(term); });
    return true;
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

  void shrink(Function &function) {
    Signature signature(function.binding->value);
    if (signature.isPolymorphic())
      return;
    llvm::SmallBitVector dead = findDead(function, signature);
    bool keepsThunk =
        dead.all() && !(isa<Let>(function.let) && isCheap(signature.body(), occurrences, effects));
    // A delay is the cheapest thunk.
    bool addsDelay = keepsThunk && pass.module.isErased && signature.param(signature.size() - 1);
    if (keepsThunk && !addsDelay)
      dead.reset(signature.size() - 1);
    if (dead.none())
      return;
    pass.count("parameters removed", dead.count());
    Var *var = function.var();
    var->type = signature.typeWithout(b.types, dead, var->type);
    function.binding->value =
        signature.without(dead, addsDelay ? b.delay(signature.body()) : signature.body());
    for (Function::Call call : function.calls)
      changes[call.apply] = {dead, addsDelay};
  }

  Term *shrinkCall(Term *term) {
    auto found = changes.find(term);
    if (found == changes.end())
      return nullptr;
    auto *call = cast<Apply>(term);
    b.loc = call->loc;
    const auto &[dead, addsDelay] = found->second;
    return b.apply(addsDelay ? b.force(call->callee()) : call->callee(), argsWithout(call, dead));
  }

  struct Change {
    llvm::SmallBitVector dead;
    bool addsDelay = false;
  };

  PassContext &pass;
  const OccurrenceAnalysis &occurrences;
  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  Builder b;
  DenseMap<Term *, Change> changes;
};

} // namespace

PassInfo deadArgsPass() {
  return {.name = "dead-args",
          .summary = "Remove unused parameters and needless delays",
          .run = [](PassContext &pass) { return ArgumentRemover(pass).run(); },
          .adds = 0};
}

} // namespace fir
