// Proofs that a loop ends which each leave out one premise. An unused call of the loop is dropped.

#include "Mistakes.h"

using namespace fir;

namespace {

class Rules : RuleKit {
public:
  using RuleKit::RuleKit;

  Term *ignoreDirection(Term *term) {
    return dropIfEnds(term, [](const Loop &loop) {
      return loop.tests(Builtin::LessThanEqualsInteger) && loop.step().value_or(0) != 0;
    });
  }

  Term *allowStepZero(Term *term) {
    return dropIfEnds(term, [](const Loop &loop) {
      return loop.tests(Builtin::LessThanEqualsInteger) && loop.step() >= 0;
    });
  }

  Term *countDownToEqual(Term *term) {
    return dropIfEnds(term, [](const Loop &loop) {
      return loop.tests(Builtin::EqualsInteger) && loop.step() == 1;
    });
  }

  Term *ignoreMovingBound(Term *term) {
    return dropIfEnds(term, [](const Loop &loop) {
      return loop.tests(Builtin::LessThanEqualsInteger, /*boundMayMove=*/true) && loop.step() > 0;
    });
  }

  Term *takeWholeForField(Term *term) {
    return dropIfEnds(term, [](const Loop &loop) {
      return asVar(loop.match->scrutinee()) == loop.param && asVar(loop.call->args()[0]);
    });
  }

private:
  /// `\param... . case s [\fields... . go args..., atom]`
  struct Loop {
    Var *param;
    Case *match;
    Apply *call;

    bool tests(Builtin comparison, bool boundMayMove = false) const {
      if (saturatedBuiltin(match->scrutinee()) != comparison)
        return false;
      ArrayRef<Term *> sides = cast<Apply>(match->scrutinee())->args();
      return asVar(sides[0]) == param && (boundMayMove || isa<Literal>(sides[1]));
    }

    /// What the call subtracts from the parameter.
    std::optional<int64_t> step() const {
      if (saturatedBuiltin(call->args()[0]) != Builtin::SubtractInteger)
        return std::nullopt;
      ArrayRef<Term *> sides = cast<Apply>(call->args()[0])->args();
      const Constant *amount = asConstant(sides[1]);
      return asVar(sides[0]) == param && amount ? amount->int64() : std::nullopt;
    }
  };

  static Term *beneathLambdas(Term *term) {
    return isa<Lam>(term) ? beneathLambdas(bodyOf(term)) : term;
  }

  /// So that the only mistake is the one about ending.
  bool hasPureArguments(Apply *call) const {
    return llvm::all_of(call->args(), [&](Term *arg) { return effects.of(arg).isPure(); });
  }

  Term *dropIfEnds(Term *term, bool (*ends)(const Loop &)) {
    Let *let = strictLet(term);
    auto *use = let && uses(let) == 0 ? dyn_cast<Apply>(let->binding.value) : nullptr;
    Binding *function = use && asVar(use->callee()) && hasPureArguments(use)
                            ? occurrences.of(asVar(use->callee())).binding
                            : nullptr;
    auto *lam = function ? dyn_cast<Lam>(function->value) : nullptr;
    auto *match = lam ? dyn_cast<Case>(beneathLambdas(lam)) : nullptr;
    if (!match || match->branches().size() != 2 || !match->isExhaustive() ||
        !effects.of(match->scrutinee()).isPure() || !occurrences.isAtom(match->branches()[1]))
      return nullptr;
    auto *call = dyn_cast<Apply>(beneathLambdas(match->branches()[0]));
    return call && asVar(call->callee()) == function->var && hasPureArguments(call) &&
                   ends({lam->param, match, call})
               ? let->body
               : nullptr;
  }
};

constexpr NamedRule<Rules> rules[] = {
    {"ignore-direction", &Rules::ignoreDirection},
    {"allow-step-zero", &Rules::allowStepZero},
    {"count-down-to-equal", &Rules::countDownToEqual},
    {"ignore-moving-bound", &Rules::ignoreMovingBound},
    {"take-whole-for-field", &Rules::takeWholeForField},
};

} // namespace

void addWrongProofs(PassRegistry &registry) { addRules<Rules>(registry, rules); }
