// Copies a small right-hand side to its uses, where no path has two of them.
//
//   let r = go xs in case p [r, Cons x r]  ==>  case p [go xs, Cons x (go xs)]
//
// That saves the three machine steps of a `let`, for at most `budget` bits, or more in a loop. A term
// that may fail must be used on every path that returns, and nothing on the way may log.
//
// With `examined`, only a choice between constructors is copied, to the `case`s that examine it.
// `-case-of-case` then leaves no constructor.

#include "fir/Analysis/Allowance.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Ends.h"
#include "fir/Transform/Paths.h"
#include "fir/Transform/Rewriter.h"
#include "fir/Transform/Variables.h"

namespace fir {
namespace {

constexpr int loopFactor = 16;
constexpr uint32_t maxUses = 8;

class LetSplitter : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    visitWithLoops(pass.module.body, [&](Term *&term, bool isInLoop) { visit(term, isInLoop); });
  }

private:
  /// Called children first. Once a binding is copied into branches, the bindings of its operands can follow.
  void visit(Term *&term, bool isInLoop) {
    if (auto *match = dyn_cast<Case>(term); match && asVar(match->scrutinee()))
      ++timesExamined[asVar(match->scrutinee())];
    if (Let *let = asStrictLet(term); let && split(let, isInLoop ? budget * loopFactor : budget))
      term = let->body;
  }

  bool split(Let *let, int allowed) {
    Var *var = let->binding.var;
    Term *value = let->binding.value;
    Occurrence occurrence = occurrences.of(var);
    int uses = int(occurrence.count);
    if (uses < 2 || occurrence.count > maxUses || occurrence.isRepeated || isCopied.lookup(var) ||
        !isa<Apply, Constr, Case>(value))
      return false;
    if (takesOnlyExamined &&
        (timesExamined.lookup(var) != occurrence.count || !choosesConstructor(value, effects)))
      return false;
    int limit = (allowed + bits::let + uses * bits::variable) / (uses - 1);
    Effects own = effects.of(value);
    if (codeSize(value, occurrences, limit) > limit ||
        (!own.isPure() && (own.mayLog() || effects.of(let->body).mayLog())))
      return false;
    Times times = timesUsed(var, let->body, effects);
    if (times.most > 1 || (times.least == 0 && !own.isPure()) ||
        !pass.get<Allowance>().spend(value, uses - 1))
      return false;
    pass.count("lets split");
    pass.remark(var->loc, "copied {} to its uses, of which each path has one", var);
    markUses(value, isCopied);
    substitute(let->body, var, value, own);
    return true;
  }

  /// Returns whether there was a use.
  bool substitute(Term *&term, Var *var, Term *value, Effects moved) {
    bool isUse = asVar(term) == var;
    Effects before = effects.of(term);
    bool isFound = isUse;
    forEachChild(term, [&](Term *&child) { isFound |= substitute(child, var, value, moved); });
    if (isUse)
      term = clone(pass.context, value);
    joinSpine(pass.context, term);
    if (isFound && !isAbstraction(term))
      effects.set(term, before | moved);
    return isFound;
  }

  EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  int budget = budgetOf(pass);
  /// The variables that now have more uses than were counted.
  VarMap<bool> isCopied{pass.context};
  bool takesOnlyExamined = pass.options.flag("examined");
  VarMap<uint32_t> timesExamined{pass.context};
};

} // namespace

PassInfo splitLetsPass() {
  return {.name = "split-lets",
          .summary = "Copy a small binding to its uses, where each path has one",
          .run = runRewriter<LetSplitter>,
          .options = {OptionInfo::integer("budget", "Bits that one binding's copies may add", 12),
                      OptionInfo::flag("examined",
                                       "Only choices between constructors, for -case-of-case")},
          .adds = 0};
}

} // namespace fir
