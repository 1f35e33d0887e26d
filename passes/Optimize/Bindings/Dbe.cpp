// Dead binding elimination (section 6.1).
//
//   let x = u in t  ==>  t      if nothing live needs x, and u cannot fail, loop or log
//
// Liveness is reachability, so dead cycles and dead members of a recursive group go too.

#include "fir/Analysis/Liveness.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Sweeper : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    sweep(pass.module.body);
    pass.count("bindings removed", numRemoved);
    // Only pure code has gone. But a smaller group may now be proved to end, so that is worth a new look.
    if (!hasShrunkGroup)
      pass.keep<EffectAnalysis>();
  }

private:
  void sweep(Term *&term) {
    Term **slot = &term;
    while (isa<Lam, TyLam, Let, LetRec>(*slot)) {
      if (isa<Let, LetRec>(*slot) && !keepLive(*slot)) {
        *slot = bodyOf(*slot);
        continue;
      }
      forEachValue(*slot, [&](Term *&value) { sweep(value); });
      slot = &bodyOf(*slot);
    }
    forEachChild(*slot, [&](Term *&child) {
      if (child->mayHaveChildren())
        sweep(child);
    });
    joinSpine(pass.context, *slot);
  }

  /// Returns whether any binding is left.
  bool keepLive(Term *&let) {
    MutableArrayRef<Binding> bindings = bindingsOf(let);
    auto isDead = [&](Binding &binding) { return !liveness.isLive(binding); };
    if (pass.wantsRemarks)
      for (Binding &binding : bindings)
        explain(binding);
    if (isa<Let>(let)) {
      bool isRemoved = isDead(bindings[0]);
      numRemoved += isRemoved;
      return !isRemoved;
    }
    size_t numLive = llvm::remove_if(bindings, isDead) - bindings.begin();
    if (numLive == bindings.size())
      return true;
    numRemoved += bindings.size() - numLive;
    hasShrunkGroup |= numLive > 0;
    if (numLive > 0)
      let = Builder(pass.context, let->loc).letRec(bindings.take_front(numLive), bodyOf(let));
    return numLive > 0;
  }

  void explain(Binding &binding) {
    if (!liveness.isLive(binding) && !binding.bindsTerm())
      pass.remark(binding.loc(), "removed the unused type " + quoted(binding.name().str()));
    else if (!liveness.isLive(binding))
      pass.remark(binding.loc(), "removed {}, which nothing needs", binding.var);
    else if (binding.bindsTerm() && occurrences->of(binding.var).count == 0)
      pass.decline(binding.loc(), "kept the unused {}: evaluating it may fail, loop or log",
                   binding.var);
  }

  Liveness liveness{pass.module, pass.get<EffectAnalysis>()};
  size_t numRemoved = 0;
  bool hasShrunkGroup = false;
  /// Only for remarks.
  const OccurrenceAnalysis *occurrences =
      pass.wantsRemarks ? &pass.get<OccurrenceAnalysis>() : nullptr;
};

} // namespace

PassInfo dbePass() {
  return {.name = "dbe",
          .summary = "Remove bindings that nothing needs and that have no effect",
          .run = runRewriter<Sweeper>,
          .adds = 0,
          .usesAllowance = false};
}

} // namespace fir
