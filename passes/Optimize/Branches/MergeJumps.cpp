// Turns a function that every branch ends by calling into the code that follows the branches.
//
//   let j = \x. t in case s [j a, ..j b..]  ==>  let x = case s [a, ..b..] in t
//
// No closure is then made or called. The calls must be the function's only uses, and every end that
// returns must be one. The order of evaluation stays as it was.

#include "fir/Transform/Ends.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class JumpMerger : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    rewriteProgram(
        [&](Term *term) { return asStrictLet(term) ? merge(cast<Let>(term)) : nullptr; });
  }

private:
  Term *merge(Let *let) {
    Var *join = let->binding.var;
    Occurrence occurrence = occurrences.of(join);
    auto *lam = dyn_cast<Lam>(let->binding.value);
    if (!lam || isAbstraction(lam->body) || occurrence.fewestArgs != 1)
      return nullptr;
    std::optional<Ends> ends = Ends::of(let->body, effects);
    auto isJump = [&](Term **end) {
      auto *call = dyn_cast<Apply>(*end);
      return call && asVar(call->callee()) == join && call->args().size() == 1 &&
             fitsAbstractions(call->args(), lam);
    };
    if (!ends || ends->returning.size() != occurrence.count ||
        !llvm::all_of(ends->returning, isJump))
      return nullptr;
    pass.count("functions merged");
    pass.remark(join->loc, "put the body of {} after the branches that call it", join);
    Type result = typeAfter(b.types, join->type, cast<Apply>(*ends->returning[0])->args());
    for (Term **end : ends->returning)
      *end = cast<Apply>(*end)->args()[0];
    ends->retype(b, effects, result, lam->param->type);
    return b.let(lam->param, let->body, lam->body);
  }

  EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
};

} // namespace

PassInfo mergeJumpsPass() {
  return {.name = "merge-jumps",
          .summary = "Put a function that every branch ends by calling after the branches",
          .run = runRewriter<JumpMerger>};
}

} // namespace fir
