// Puts a binding that is used once back at its use. This undoes `-flatten`, and saves the three
// machine steps of a `let`.
//
//   let x = g y in f x  ==>  f (g y)
//
// A lambda may go anywhere. Other pure terms may go wherever they are not evaluated more often. A
// term with effects must reach its use without passing a condition, or anything that it does not
// commute with.

#include "Passes.h"
#include "Support/Forms.h"
#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {
namespace {

/// Follows evaluation from the start of a term, looking for the use of a variable.
class Search {
public:
  Search(const EffectAnalysis &effects, Var *var, Effects moved)
      : effects(effects), var(var), moved(moved) {}

  bool reaches(Term *term) { return follow(term) == Found; }

private:
  enum Progress : uint8_t { Passed, Found, Blocked };

  Progress cross(Effects other) const { return moved.commutesWith(other) ? Passed : Blocked; }

  // Earlier moves have put effects into operands, so these are searched and not looked up.
  Progress follow(Term *term) {
    if (fuel == 0)
      return Blocked;
    --fuel;
    if (asVar(term) == var)
      return Found;
    if (auto *match = dyn_cast<Case>(term))
      return followCase(match);
    if (auto *apply = dyn_cast<Apply>(term))
      return followApply(apply);
    if (isa<Let, LetRec>(term))
      return followLet(term);
    if (!isa<Constr, Wrap, Unwrap>(term))
      return isAbstraction(term) ? Passed : cross(effects.of(term));
    Progress progress = Passed;
    forEachChild(term,
                 [&](Term *child) { progress = progress == Passed ? follow(child) : progress; });
    return progress;
  }

  Progress followApply(Apply *apply) {
    Progress progress = follow(apply->callee());
    for (size_t index = 0; progress == Passed && index < apply->args().size(); ++index) {
      progress = follow(apply->args()[index]);
      if (progress == Passed)
        progress = cross(effects.ofPassing(apply, index));
    }
    return progress;
  }

  Progress followLet(Term *let) {
    if (bindingsOf(let).size() > fuel)
      return Blocked;
    for (Binding &binding : bindingsOf(let)) {
      if (binding.sort != Binding::Strict)
        continue;
      // A recursive right-hand side is evaluated again at each use from inside.
      Progress progress = isa<Let>(let) ? follow(binding.value) : cross(effects.of(binding.value));
      if (progress != Passed)
        return progress;
    }
    return follow(bodyOf(let));
  }

  /// Where all branches but one fail in silence, that one is no condition: failures are alike.
  Progress followCase(Case *match) {
    if (Progress progress = follow(match->scrutinee()); progress != Passed)
      return progress;
    if (match->branches().size() > fuel)
      return Blocked;
    SmallVector<unsigned, 2> live;
    for (unsigned index = 0; index < match->branches().size(); ++index) {
      if (!isExpanded(match, index))
        return cross(effects.of(match));
      if (Effects own = effects.of(branchBody(match, index)); own.mayReturn() || own.mayLog())
        live.push_back(index);
    }
    if (live.size() != 1)
      return cross(effects.of(match));
    bool mayFail = match->branches().size() > 1 || !match->isExhaustive();
    return mayFail && moved.mayLog() ? Blocked : follow(branchBody(match, live[0]));
  }

  const EffectAnalysis &effects;
  Var *var;
  Effects moved;
  /// Keeps the pass linear.
  unsigned fuel = 128;
};

class Forwarder {
public:
  explicit Forwarder(PassContext &pass)
      : pass(pass), effects(pass.get<EffectAnalysis>()),
        occurrences(pass.get<OccurrenceAnalysis>()), uses(pass.context) {}

  /// Later bindings move first, which clears the way for earlier ones.
  void visit(Term *&term) {
    if (Var *var = asVar(term))
      uses[var] = &term;
    forEachChild(term, [&](Term *&child) { visit(child); });
    auto *let = dyn_cast<Let>(term);
    if (!let || let->binding.sort != Binding::Strict || !canMove(let))
      return;
    pass.count("bindings forwarded");
    place(*uses[let->binding.var], let->binding.value);
    if (!isAbstraction(let->body))
      effects.set(let->body, effects.of(let));
    place(term, let->body);
  }

private:
  void place(Term *&slot, Term *term) {
    slot = term;
    if (Var *var = asVar(term))
      uses[var] = &slot;
  }

  [[gnu::noinline]] bool canMove(Let *let) const {
    Occurrence occurrence = occurrences.of(let->binding.var);
    Term *value = let->binding.value;
    if (occurrence.count != 1)
      return false;
    if (isAbstraction(value) || isa<Literal>(value))
      return true;
    if (occurrence.isRepeated)
      return false;
    return effects.of(value).isPure() ||
           Search(effects, let->binding.var, effects.of(value)).reaches(let->body);
  }

  PassContext &pass;
  EffectAnalysis &effects;
  const OccurrenceAnalysis &occurrences;
  /// Where each variable is last used.
  VarMap<Term **> uses;
};

bool forwardBindings(PassContext &pass) {
  Forwarder(pass).visit(pass.module.body);
  if (!pass.hasCounted())
    return false;
  // Joining applications earlier would have moved the uses.
  rewrite(pass.context, pass.module.body, [](Term *) { return nullptr; });
  return true;
}

} // namespace

PassInfo forwardPass() {
  return {.name = "forward",
          .summary = "Move bindings that are used once to their use",
          .run = forwardBindings,
          .adds = 0};
}

} // namespace fir
