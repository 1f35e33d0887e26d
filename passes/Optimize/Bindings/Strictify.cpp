// Makes a lazy binding strict, where evaluating it once at its `let` cannot be told from
// evaluating it at each use.
//
//   let ~x = u in t  ==>  let x = u in t
//
// That holds if u is a value, or if t starts by using x and a second evaluation of u would be
// silent.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Strictifier : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    // Decide first: a binding that is made strict would move an effect that other decisions rest on.
    SmallVector<Let *> chosen;
    walk(pass.module.body, [&](Term *term) {
      if (auto *let = dyn_cast<Let>(term);
          let && let->binding.sort == Binding::Lazy && canBeStrict(let))
        chosen.push_back(let);
    });
    for (Let *let : chosen)
      let->binding.sort = Binding::Strict;
    pass.count("bindings made strict", chosen.size());
  }

private:
  bool canBeStrict(Let *let) const {
    Term *value = let->binding.value;
    if (isAbstraction(value) || (isLeaf(value) && effects.of(value).isPure()))
      return true;
    unsigned fuel = 32;
    return effects.of(value).isRepeatable() && startsWith(let->body, let->binding.var, fuel);
  }

  /// Whether evaluating `term` uses `var` before it has any effect.
  bool startsWith(Term *term, Var *var, unsigned &fuel) const {
    if (fuel == 0)
      return false;
    --fuel;
    if (auto *match = dyn_cast<Case>(term))
      return startsWith(match->scrutinee(), var, fuel);
    if (auto *let = dyn_cast<Let>(term)) {
      if (let->binding.sort != Binding::Strict)
        return startsWith(let->body, var, fuel);
      Term *value = let->binding.value;
      return startsWith(value, var, fuel) ||
             (effects.of(value).isPure() && startsWith(let->body, var, fuel));
    }
    auto *apply = dyn_cast<Apply>(term);
    if (!apply)
      return asVar(term) == var;
    for (auto [index, operand] : llvm::enumerate(apply->operands().take_front(fuel))) {
      if (startsWith(operand, var, fuel))
        return true;
      if (!effects.of(operand).isPure() ||
          (index > 0 && !effects.ofPassing(apply, index - 1).isPure()))
        break;
    }
    return false;
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
};

} // namespace

PassInfo strictifyPass() {
  return {.name = "strictify",
          .summary = "Make lazy bindings strict where that is unobservable",
          .run = runRewriter<Strictifier>};
}

} // namespace fir
