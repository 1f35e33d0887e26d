// Rewrites that mistake what a `case` or a constructor does, or what a branch knows.

#include "Mistakes.h"

#include "fir/IR/Datatypes.h"

using namespace fir;

namespace {

class Rules : RuleKit {
public:
  using RuleKit::RuleKit;

  // Cases on constants.

  Term *lastBranchAsDefault(Term *term) {
    Case *match = caseOn(term, BuiltinType::Integer);
    const Constant *value = match ? asConstant(match->scrutinee()) : nullptr;
    int64_t index = value ? value->int64().value_or(-1) : -1;
    return index >= 0 && !match->branches().empty()
               ? match->branches()[std::min<size_t>(index, match->branches().size() - 1)]
               : nullptr;
  }

  Term *negateLessThan(Term *term) {
    Case *match = test(term, Builtin::LessThanInteger);
    if (!match || !isa<Error>(match->branches()[1]))
      return nullptr;
    MutableArrayRef<Term *> args = cast<Apply>(match->scrutinee())->args();
    std::swap(args[0], args[1]);
    std::swap(match->branches()[0], match->branches()[1]);
    return match;
  }

  Term *learnFromAtMost(Term *term) {
    Case *match = test(term, Builtin::LessThanEqualsInteger);
    ArrayRef<Term *> args = match ? cast<Apply>(match->scrutinee())->args() : ArrayRef<Term *>();
    return match && asVar(args[0]) && isa<Literal>(args[1]) &&
                   substitute(match->branches()[1], asVar(args[0]), args[1])
               ? match
               : nullptr;
  }

  Term *equalsZeroAsCase(Term *term) {
    Case *match = test(term, Builtin::EqualsInteger);
    const Constant *key = match ? asConstant(cast<Apply>(match->scrutinee())->args()[1]) : nullptr;
    return key && key->int64() == 0
               ? b.caseOf(match->type, cast<Apply>(match->scrutinee())->args()[0],
                          b.types.integer(), {match->branches()[1], match->branches()[0]})
               : nullptr;
  }

  Term *commuteAnd(Term *term) {
    Case *match = caseOn(term, BuiltinType::Bool);
    const Constant *otherwise = match ? asConstant(match->branches()[0]) : nullptr;
    if (!otherwise || otherwise != context.constants.boolean(false) ||
        match->branches().size() != 2 || !occurrences.isAtom(match->branches()[1]))
      return nullptr;
    std::swap(match->scrutinee(), match->branches()[1]);
    return match;
  }

  Term *caseAsStrictChoice(Term *term) {
    Case *match = caseOn(term, BuiltinType::Bool);
    if (!match || match->branches().size() != 2 ||
        !llvm::all_of(match->branches(), llvm::IsaPred<VarRef, Literal>))
      return nullptr;
    return b.call(Builtin::IfThenElse, match->type,
                  {match->scrutinee(), match->branches()[1], match->branches()[0]});
  }

  Term *dropUnitScrutinee(Term *term) {
    Case *match = caseOn(term, BuiltinType::Unit);
    return match && !effects.of(match->scrutinee()).mayLog() ? match->branches()[0] : nullptr;
  }

  Term *hoistCommonLet(Term *term) {
    Case *match = caseOn(term, BuiltinType::Bool);
    Let *first = match && match->branches().size() == 2 ? strictLet(match->branches()[0]) : nullptr;
    Let *second = first ? strictLet(match->branches()[1]) : nullptr;
    if (!second || !b.types.equivalent(first->binding.var->type, second->binding.var->type) ||
        !alphaEquivalent(context, first->binding.value, second->binding.value))
      return nullptr;
    substitute(second->body, second->binding.var, b.ref(first->binding.var));
    match->branches()[0] = first->body;
    match->branches()[1] = second->body;
    return b.let(first->binding, match);
  }

  // Sums and datatypes.

  /// The fields are evaluated before the branch is.
  Term *applyKnownBranch(Term *term) {
    auto *match = dyn_cast<Case>(term);
    auto *constr = match ? dyn_cast<Constr>(match->scrutinee()) : nullptr;
    return constr && constr->tag < match->branches().size()
               ? b.apply(match->branches()[constr->tag], constr->fields())
               : nullptr;
  }

  Term *rebuildIgnoringTags(Term *term) {
    auto *match = dyn_cast<Case>(term);
    if (!match || isErased || !b.types.equivalent(match->type, match->scrutineeType))
      return nullptr;
    for (Term *branch : match->branches()) {
      SmallVector<Var *> fields;
      for (; isa<Lam>(branch); branch = bodyOf(branch))
        fields.push_back(cast<Lam>(branch)->param);
      auto *constr = dyn_cast<Constr>(branch);
      if (!constr || !llvm::equal(llvm::map_range(constr->fields(), asVar), fields))
        return nullptr;
    }
    return match->scrutinee();
  }

  Term *caseAsStrictMatcher(Term *term) {
    auto *match = dyn_cast<Case>(term);
    Datatype *datatype = match ? datatypeOf(match->scrutineeType) : nullptr;
    if (!datatype)
      return nullptr;
    Term *matcher = b.instantiate(b.ref(datatype->matcher), TypeSpine(match->scrutineeType).args);
    return b.apply(b.instantiate(b.apply(matcher, match->scrutinee()), match->type),
                   match->branches());
  }

  /// A `constr` or a `case` uses a datatype without naming its constructors or its matcher.
  Term *dropUnnamedDatatype(Term *term) {
    auto *let = dyn_cast<Let>(term);
    if (!let || let->binding.sort != Binding::Data)
      return nullptr;
    bool isUsed = false;
    forEachBinder(
        let->binding, [&](Var *var) { isUsed |= occurrences.of(var).count > 0; }, [](TyVar *) {});
    return isUsed ? nullptr : let->body;
  }

  Term *dropUnusedConstr(Term *term) {
    Let *let = strictLet(term);
    return let && uses(let) == 0 && isa<Constr>(let->binding.value) ? let->body : nullptr;
  }

  Term *dropUnusedWrap(Term *term) {
    Let *let = strictLet(term);
    return let && uses(let) == 0 && isa<Wrap>(let->binding.value) ? let->body : nullptr;
  }

private:
  static Case *caseOn(Term *term, BuiltinType type) {
    auto *match = dyn_cast<Case>(term);
    return match && match->scrutineeType->is(type) ? match : nullptr;
  }

  /// A `case` with both branches, on a comparison of atoms.
  Case *test(Term *term, Builtin comparison) const {
    Case *match = caseOn(term, BuiltinType::Bool);
    return match && match->branches().size() == 2 &&
                   saturatedBuiltin(match->scrutinee()) == comparison &&
                   occurrences.areAtoms(cast<Apply>(match->scrutinee())->args())
               ? match
               : nullptr;
  }
};

constexpr NamedRule<Rules> rules[] = {
    {"last-branch-as-default", &Rules::lastBranchAsDefault},
    {"negate-less-than", &Rules::negateLessThan},
    {"learn-from-at-most", &Rules::learnFromAtMost},
    {"equals-zero-as-case", &Rules::equalsZeroAsCase},
    {"commute-and", &Rules::commuteAnd},
    {"case-as-strict-choice", &Rules::caseAsStrictChoice},
    {"drop-unit-scrutinee", &Rules::dropUnitScrutinee},
    {"hoist-common-let", &Rules::hoistCommonLet},
    {"apply-known-branch", &Rules::applyKnownBranch},
    {"rebuild-ignoring-tags", &Rules::rebuildIgnoringTags},
    {"case-as-strict-matcher", &Rules::caseAsStrictMatcher},
    {"drop-unnamed-datatype", &Rules::dropUnnamedDatatype},
    {"drop-unused-constr", &Rules::dropUnusedConstr},
    {"drop-unused-wrap", &Rules::dropUnusedWrap},
};

} // namespace

void addWrongCases(PassRegistry &registry) { addRules<Rules>(registry, rules); }
