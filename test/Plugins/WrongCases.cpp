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

  Term *sinkIntoBranch(Term *term) {
    Let *let = strictLet(term);
    Case *match = let ? caseOn(let->body, BuiltinType::Bool) : nullptr;
    if (!match || uses(let) != 1 || effects.of(let->binding.value).mayLog() ||
        !mentions(match->branches().back(), let->binding.var))
      return nullptr;
    match->branches().back() = b.let(let->binding, match->branches().back());
    return match;
  }

  Term *trimEqualLastBranch(Term *term) {
    Case *match = caseOn(term, BuiltinType::Integer);
    ArrayRef<Term *> branches = match ? match->branches() : ArrayRef<Term *>();
    return branches.size() > 1 && alphaEquivalent(context, branches.back(), branches.end()[-2])
               ? b.caseOf(match->type, match->scrutinee(), match->scrutineeType,
                          branches.drop_back())
               : nullptr;
  }

  Term *takeTailForNonEmpty(Term *term) {
    auto *match = dyn_cast<Case>(term);
    if (!match || !TypeSpine(match->scrutineeType).head->is(BuiltinType::List))
      return nullptr;
    auto *head = dyn_cast<Lam>(match->branches()[0]);
    auto *tail = head ? dyn_cast<Lam>(head->body) : nullptr;
    auto decide = [&](Term *part) {
      return saturatedBuiltin(part) == Builtin::NullList &&
                     asVar(cast<Apply>(part)->args()[1]) == tail->param
                 ? b.boolean(false)
                 : nullptr;
    };
    return tail && rewrite(context, tail->body, decide) ? match : nullptr;
  }

  /// Both branches call one function, whose first argument is then evaluated before the test.
  Term *factorOutCall(Term *term) {
    Case *match = isErased ? nullptr : caseOn(term, BuiltinType::Bool);
    if (!match || match->branches().size() != 2 ||
        !llvm::all_of(match->branches(), [](Term *branch) {
          return saturatedBuiltin(branch) == Builtin::SubtractInteger;
        }))
      return nullptr;
    ArrayRef<Term *> first = cast<Apply>(match->branches()[0])->args();
    ArrayRef<Term *> second = cast<Apply>(match->branches()[1])->args();
    if (!alphaEquivalent(context, first[0], second[0]))
      return nullptr;
    return b.call(Builtin::SubtractInteger, {},
                  {first[0], b.caseOf(match->type, match->scrutinee(), match->scrutineeType,
                                      {first[1], second[1]})});
  }

  Term *swapNestedTests(Term *term) {
    Case *outer = caseOn(term, BuiltinType::Bool);
    Case *inner = outer && outer->branches().size() == 2
                      ? caseOn(outer->branches()[1], BuiltinType::Bool)
                      : nullptr;
    if (!inner || !alphaEquivalent(context, outer->branches()[0], inner->branches()[0]))
      return nullptr;
    std::swap(outer->scrutinee(), inner->scrutinee());
    return outer;
  }

  // Sums and datatypes.

  Term *copyKnownFields(Term *term) {
    auto *match = dyn_cast<Case>(term);
    auto *constr = match && asVar(match->scrutinee())
                       ? dyn_cast<Constr>(occurrences.resolve(match->scrutinee()))
                       : nullptr;
    if (!constr || constr->tag >= match->branches().size())
      return nullptr;
    match->scrutinee() = clone(context, constr);
    return match;
  }

  /// What a `case` fails on is taken to fail before the fields are evaluated.
  Term *failInKnownBranch(Term *term) {
    auto *match = dyn_cast<Case>(term);
    auto *constr = match ? dyn_cast<Constr>(match->scrutinee()) : nullptr;
    if (!constr || constr->tag >= match->branches().size())
      return nullptr;
    Term *body = match->branches()[constr->tag];
    for (size_t left = constr->fields().size(); left > 0 && isa<Lam>(body); --left)
      body = bodyOf(body);
    return isa<Error>(body) ? b.error(match->type) : nullptr;
  }

  Term *dropUnreadProduct(Term *term) {
    auto *match = dyn_cast<Case>(term);
    if (!match || match->branches().size() != 1 || !match->isExhaustive() ||
        match->numFields(0) != 2)
      return nullptr;
    Term *body = match->branches()[0];
    for (int field = 0; field < 2; ++field, body = bodyOf(body))
      if (!isa<Lam>(body) || occurrences.of(cast<Lam>(body)->param).count > 0)
        return nullptr;
    return body;
  }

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
    {"sink-into-branch", &Rules::sinkIntoBranch},
    {"trim-equal-last-branch", &Rules::trimEqualLastBranch},
    {"take-tail-for-non-empty", &Rules::takeTailForNonEmpty},
    {"factor-out-call", &Rules::factorOutCall},
    {"swap-nested-tests", &Rules::swapNestedTests},
    {"copy-known-fields", &Rules::copyKnownFields},
    {"fail-in-known-branch", &Rules::failInKnownBranch},
    {"drop-unread-product", &Rules::dropUnreadProduct},
};

} // namespace

void addWrongCases(PassRegistry &registry) { addRules<Rules>(registry, rules); }
