// Common subexpression elimination.
//
//   let x = f a in ..f a..  ==>  let x = f a in ..x..
//
// The first call has returned by the time of the second, so the second cannot fail. It is dropped
// unless it would log. Nothing is moved, so a failure stays under its condition. A large constant
// is shared in the same way.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Eliminator : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    visit(pass.module.body);
    // Terms were only replaced by variables, so every bound on effects still holds.
    pass.keep<EffectAnalysis>();
  }

private:
  void visit(Term *&slot) {
    size_t outer = scope.size();
    Term **hole = &beneathAbstractions(slot);
    while (auto *let = dyn_cast<Let>(*hole)) {
      if (visitBinding(let->binding))
        hole = &let->body;
      else
        *hole = let->body;
    }
    Term *&term = *hole;
    forEachChild(term, [&](Term *&child) { visit(child); });
    if (Var *known = asVar(term) ? aliases.lookup(asVar(term)) : find(term)) {
      term = Builder(pass.context, term->loc).ref(known);
      effects.set(term, Effects());
    }
    for (; scope.size() > outer; scope.pop_back())
      available.erase(scope.back());
  }

  /// Returns whether the binding stays.
  bool visitBinding(Binding &binding) {
    if (!binding.bindsTerm())
      return true;
    bool wasComputed = !asVar(binding.value);
    visit(binding.value);
    if (binding.sort == Binding::Lazy)
      return true;
    if (wasComputed && asVar(binding.value) && occurrences.isAtom(binding.value)) {
      aliases[binding.var] = asVar(binding.value);
      return false;
    }
    if (isCandidate(binding.value))
      if (uint64_t key = hash(binding.value); available.try_emplace(key, &binding).second)
        scope.push_back(key);
    return true;
  }

  /// A `let` costs three machine steps, so a term that takes fewer is better evaluated again.
  bool isCandidate(Term *term) const {
    if (isa<Literal>(term))
      return !occurrences.isAtom(term);
    if (!isa<Apply, Constr>(term) || !effects.of(term).isRepeatable() ||
        !occurrences.areAtoms(term->trailingChildren()))
      return false;
    if (auto *constr = dyn_cast<Constr>(term))
      return constr->fields().size() > 1;
    return !isa<BuiltinRef>(calleeOf(term)) ||
           argsOf(term).size() >= effects.arityOf(calleeOf(term));
  }

  /// If two different terms have the same hash, only the first is recorded. That loses a sharing, no more.
  uint64_t hash(Term *term) const {
    auto ownPart = [&](Term *part) -> uint64_t {
      if (Var *var = asVar(part))
        return var->id;
      Type type = isa<Constr>(part)    ? cast<Constr>(part)->type
                  : isa<TypeArg>(part) ? cast<TypeArg>(part)->type
                                       : nullptr;
      return hashOfNode(part) ^ (type ? uint64_t(b.types.normal(type)->id) << 32 : 0);
    };
    uint64_t code = mixHash(0, ownPart(term));
    for (Term *operand : term->trailingChildren())
      code = mixHash(code, unsigned(operand->kind()) + 16 * ownPart(operand));
    // The top bit is cleared, since `DenseMap` reserves the greatest keys.
    return code >> 1;
  }

  Var *find(Term *term) {
    Binding *earlier = isCandidate(term) ? available.lookup(hash(term)) : nullptr;
    if (!earlier || !alphaEquivalent(pass.context, earlier->value, term))
      return nullptr;
    pass.count("results shared");
    pass.remark(term->loc, "reused the result of an earlier, equal term");
    return earlier->var;
  }

  EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  VarMap<Var *> aliases{pass.context};
  DenseMap<uint64_t, Binding *> available;
  SmallVector<uint64_t, 0> scope;
};

} // namespace

PassInfo csePass() {
  return {.name = "cse",
          .summary = "Reuse the result of an earlier, equal call",
          .run = runRewriter<Eliminator>,
          .adds = 0};
}

} // namespace fir
