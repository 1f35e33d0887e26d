// Removes a lambda that only passes its parameter on.
//
//   \x. f a x          ==>  f a          if evaluating `f a` does nothing, and gives a function
//   case s [\x. t x]   ==>  case s [t]   always, since a branch is applied at once
//
// A recursive function keeps its own lambdas. Without them, each use of it would evaluate its body.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class EtaReducer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() { visit(pass.module.body); }

private:
  /// `applied` is how many fields the term gets as soon as it is evaluated.
  void visit(Term *&term, size_t applied = 0) {
    checkStack();
    if (isAbstraction(term)) {
      applied = isa<Lam>(term) ? applied : 0;
      visit(bodyOf(term), applied - (applied > 0));
      reduce(term, applied > 0);
    } else if (auto *match = dyn_cast<Case>(term)) {
      visit(match->scrutinee());
      for (auto [index, branch] : llvm::enumerate(match->branches()))
        visit(branch, match->numFields(index));
    } else if (auto *group = dyn_cast<LetRec>(term)) {
      forEachValue(group, [&](Term *&value) { visit(beneathAbstractions(value)); });
      visit(group->body);
    } else {
      forEachChild(term, [&](Term *&child) { visit(child); });
      joinSpine(pass.context, term);
    }
  }

  void reduce(Term *&abstraction, bool isAppliedAtOnce) {
    auto *call = dyn_cast<Apply>(bodyOf(abstraction));
    if (!call || call->args().size() > maxArgs)
      return;
    Term *last = call->args().back();
    auto *lam = dyn_cast<Lam>(abstraction);
    if (lam ? asVar(last) != lam->param || occurrences.of(lam->param).count != 1
            : !pass.module.isErased || !isa<TypeArg>(last))
      return;
    ArrayRef<Term *> rest = call->operands().drop_back();
    if (!isAppliedAtOnce && !(occurrences.areAtoms(rest) &&
                              (rest.size() == 1 || rest.size() <= effects.arityOf(rest[0])) &&
                              effects.numFitting(rest[0], call->args()) == call->args().size()))
      return;
    pass.count("lambdas removed");
    abstraction = Builder(pass.context, call->loc).apply(rest[0], rest.drop_front());
  }

  /// Each reduction copies the call, so a longer one would take quadratic time.
  static constexpr size_t maxArgs = 64;

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
};

} // namespace

PassInfo etaPass() {
  return {.name = "eta",
          .summary = "Remove lambdas that only pass their parameter on",
          .run = runRewriter<EtaReducer>,
          .adds = 0};
}

} // namespace fir
