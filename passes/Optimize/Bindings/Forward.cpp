// Puts a binding that is used once back at its use. This undoes `-flatten`, and saves the three
// machine steps of a `let`.
//
//   let x = g y in f x  ==>  f (g y)
//
// A lambda may go anywhere. Other pure terms may go wherever they are not evaluated more often. A
// term with effects must reach its use without passing a condition, or anything that it does not
// commute with.
//
// With `heads`, only what `-beta` can then reduce is moved: a call or a `case` whose result is
// called.

#include "fir/Transform/Motion.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Forwarder : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    traverse(pass.module.body, [](Term *) {}, [&](Term *&term) { visit(term); });
    // A moved call may now be a callee. Joining such applications sooner would have left `uses` stale.
    if (pass.hasCounted())
      rewriteProgram([](Term *) { return nullptr; });
  }

private:
  /// Called children first, so later bindings move first, which clears the way for earlier ones.
  void visit(Term *&term) {
    if (Var *var = asVar(term))
      uses[var] = &term;
    Let *let = asStrictLet(term);
    if (!let || !clearWay(let))
      return;
    pass.count("bindings forwarded");
    place(*uses[let->binding.var], let->binding.value);
    place(term, let->body);
  }

  void place(Term *&slot, Term *term) {
    slot = term;
    if (Var *var = asVar(term))
      uses[var] = &slot;
  }

  bool isHead(Let *let) const {
    return occurrences.of(let->binding.var).fewestArgs > 0 && isa<Apply, Case>(let->binding.value);
  }

  /// Whether the binding may move. If so, the effects are revised for that.
  bool clearWay(Let *let) {
    Occurrence occurrence = occurrences.of(let->binding.var);
    Term *value = let->binding.value;
    if (occurrence.count != 1 || (takesOnlyHeads && !isHead(let)))
      return false;
    if (isAbstraction(value) || isa<Literal>(value))
      return true;
    if (occurrence.isRepeated)
      return false;
    if (effects.of(value).isPure())
      return true;
    Motion motion(effects, let->binding.var, effects.of(value));
    if (!motion.reaches(let->body))
      return false;
    motion.commit();
    return true;
  }

  EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  /// Where each variable is last used.
  VarMap<Term **> uses{pass.context};
  bool takesOnlyHeads = pass.options.flag("heads");
};

} // namespace

PassInfo forwardPass() {
  return {.name = "forward",
          .summary = "Move bindings that are used once to their use",
          .run = runRewriter<Forwarder>,
          .options = {OptionInfo::flag("heads", "Only what is then called")},
          .adds = 0};
}

} // namespace fir
