// A plugin of passes that are right for every well-typed program, and wrong for some scripts.

#include "Mistakes.h"
#include "fir/Pass/Plugin.h"

using namespace fir;

namespace {

class Rules : public RuleKit {
public:
  using RuleKit::RuleKit;

  Term *dropTotalCall(Term *term) {
    Let *let = strictLet(term);
    std::optional<Builtin> builtin =
        let && uses(let) == 0 ? saturatedBuiltin(let->binding.value) : std::nullopt;
    return builtin && infoOf(*builtin).behaviour == BuiltinInfo::Total &&
                   occurrences.areAtoms(cast<Apply>(let->binding.value)->args())
               ? let->body
               : nullptr;
  }

  /// `unIData (iData x)` fails unless `x` is an integer.
  Term *cancelIntegerAsData(Term *term) {
    Term *inner =
        saturatedBuiltin(term) == Builtin::UnIData ? cast<Apply>(term)->args()[0] : nullptr;
    return inner && saturatedBuiltin(inner) == Builtin::IData ? cast<Apply>(inner)->args()[0]
                                                              : nullptr;
  }

  /// A `case` also takes a unit, a small integer or a `constr`.
  Term *chooseByCase(Term *term) {
    if (!isErased || saturatedBuiltin(term) != Builtin::IfThenElse)
      return nullptr;
    ArrayRef<Term *> args = cast<Apply>(term)->args().drop_front();
    return occurrences.areAtoms(args)
               ? b.caseOf(nullptr, args[0], b.types.boolean(), {args[2], args[1]})
               : nullptr;
  }

  /// `\x. f x` is not `f` if `f` is 5. Only a field is reduced, so a caller must look inside the result.
  Term *etaReduceField(Term *term) {
    auto *constr = dyn_cast<Constr>(term);
    if (!constr)
      return nullptr;
    for (Term *&field : constr->fields()) {
      auto *lam = dyn_cast<Lam>(field);
      auto *call = lam ? dyn_cast<Apply>(lam->body) : nullptr;
      if (call && call->args().size() == 1 && asVar(call->args()[0]) == lam->param &&
          asVar(call->callee()) != lam->param && occurrences.isAtom(call->callee())) {
        field = call->callee();
        return constr;
      }
    }
    return nullptr;
  }

  /// No typed term is applied to itself, so this takes every such call for the harmless tying of a knot.
  Term *dropSelfApplication(Term *term) {
    Let *let = strictLet(term);
    auto *call = let && uses(let) == 0 ? dyn_cast<Apply>(let->binding.value) : nullptr;
    return call && call->args().size() == 1 && asVar(call->callee()) &&
                   asVar(call->callee()) == asVar(call->args()[0])
               ? let->body
               : nullptr;
  }
};

constexpr NamedRule<Rules> rules[] = {
    {"drop-total-call", &Rules::dropTotalCall},
    {"cancel-integer-as-data", &Rules::cancelIntegerAsData},
    {"choose-by-case", &Rules::chooseByCase},
    {"eta-reduce-field", &Rules::etaReduceField},
    {"drop-self-application", &Rules::dropSelfApplication},
};

} // namespace

FIR_PLUGIN("type-assumptions", registry) { addRules<Rules>(registry, rules); }
