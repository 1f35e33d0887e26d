// A plugin of passes with the mistakes that an author could make in good faith. `fir-stress` must
// catch each of them.

#ifndef FIR_TEST_PLUGINS_MISTAKES_H
#define FIR_TEST_PLUGINS_MISTAKES_H

#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"
#include "fir/Pass/Registry.h"

namespace fir {

/// The base of a class of rules. A rule is a member that returns a term's replacement, or null.
class RuleKit {
public:
  explicit RuleKit(PassContext &pass)
      : context(pass.context), isErased(pass.module.isErased), b(pass.context),
        effects(pass.get<EffectAnalysis>()), occurrences(pass.get<OccurrenceAnalysis>()) {}

protected:
  static Let *strictLet(Term *term) {
    auto *let = dyn_cast<Let>(term);
    return let && let->binding.sort == Binding::Strict ? let : nullptr;
  }

  static bool mentions(Term *term, Var *var) {
    bool isFound = false;
    walk(term, [&](Term *part) { isFound |= asVar(part) == var; });
    return isFound;
  }

  unsigned uses(Let *let) const { return occurrences.of(let->binding.var).count; }

  bool substitute(Term *&term, Var *var, Term *value) {
    return rewrite(context, term,
                   [&](Term *use) { return asVar(use) == var ? clone(context, value) : nullptr; });
  }

  Context &context;
  bool isErased;
  Builder b;
  const EffectAnalysis &effects;
  const OccurrenceAnalysis &occurrences;
};

template <typename Rules>
using NamedRule = std::pair<const char *, Term *(Rules::*)(Term *)>;

/// Makes a pass of each rule.
template <typename Rules>
void addRules(PassRegistry &registry, ArrayRef<NamedRule<Rules>> rules) {
  for (auto [name, rule] : rules)
    registry.add(PassInfo{name, "Has a mistake on purpose", [rule = rule](PassContext &pass) {
                            Rules own(pass);
                            return rewrite(pass.context, pass.module.body,
                                           [&](Term *term) { return (own.*rule)(term); });
                          }});
}

} // namespace fir

void addWrongIdentities(fir::PassRegistry &registry);
void addWrongFolds(fir::PassRegistry &registry);
void addWrongOrders(fir::PassRegistry &registry);
void addWrongCases(fir::PassRegistry &registry);
void addWrongProofs(fir::PassRegistry &registry);

#endif
