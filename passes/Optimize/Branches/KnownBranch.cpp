// Uses what a branch has learnt about the variable that it examined.
//
//   case x [\a b. ..case x [\c d. u]..]   ==>  case x [\a b. ..u[c := a, d := b]..]
//   case x [\a b. ..constr 0 [a, b]..]    ==>  case x [\a b. ..x..]
//   case xs [\h t. ..headList xs..]       ==>  case xs [\h t. ..h..]
//   case b [..b.., ..b..]                 ==>  case b [..false.., ..true..]
//   case x [constr 0 [], \a. x]           ==>  x
//
// With `early`, the second rule runs backwards for an x that a `case` chooses among `constr`s. Once
// x is only examined, it need never be made.
//
// Where `equalsInteger k n` held, other comparisons of n are decided. That includes those that a
// thunk starts with, which is how a pattern match falls through to the alternatives after it.
//
// A variable bound to `mkCons`, `mkPairData` or an undone `constrData` is known in the same way.
// What is replaced could not have failed, and variables do not change, so this is always sound.

#include "fir/Transform/Ends.h"
#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/SmallVectorExtras.h"

namespace fir {
namespace {

constexpr unsigned maxSkippedComparisons = 64;
constexpr size_t maxRebuiltFields = 6;

class BranchLearner : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() { visit(pass.module.body); }

private:
  void visit(Term *&slot) {
    checkStack();
    Term **hole = &slot;
    for (; isa<Lam, TyLam, Let>(*hole); hole = &bodyOf(*hole))
      for (Binding &binding : bindingsOf(*hole)) {
        if (binding.bindsTerm())
          visit(binding.value);
        if (binding.sort == Binding::Strict)
          learnFromDefinition(binding);
      }
    Term *&term = *hole;
    if (asVar(term))
      return replaceVariable(term);
    if (auto *match = dyn_cast<Case>(term))
      return visitCase(match, term);
    forEachChild(term, [&](Term *&child) { visit(child); });
    if (Term *known = isa<Constr>(term) ? reuse(cast<Constr>(term)) : project(term))
      term = known;
    else if (isa<Apply>(term))
      decideComparisons(term);
    joinSpine(pass.context, term);
  }

  /// The variable takes branch `tag` of a `case` on `type`, with these atoms as fields.
  struct Fact {
    Type type;
    size_t tag;
    ArrayRef<Term *> fields;
  };

  const Fact *factAbout(Term *term) const {
    return asVar(term) ? facts.lookup(asVar(term)) : nullptr;
  }

  /// Erasure lets one variable stand for a polymorphic value at all of its types. A fact holds for
  /// the type at which it was learnt.
  const Fact *factAbout(Term *term, Type type) const {
    const Fact *fact = factAbout(term);
    return fact && b.types.equivalent(fact->type, type) ? fact : nullptr;
  }

  const Fact *newFact(Type type, size_t tag, ArrayRef<Term *> fields) {
    return scratch.make<Fact>(type, tag, scratch.copy(fields));
  }

  SmallVector<Term *> copies(ArrayRef<Term *> atoms) const {
    return llvm::map_to_vector(atoms, [&](Term *atom) { return clone(pass.context, atom); });
  }

  void replaceVariable(Term *&use, bool mayRebuild = true) {
    if (Term *alias = aliases.lookup(asVar(use)))
      use = clone(pass.context, alias);
    const Fact *fact = factAbout(use);
    if (!fact || !isWorthSpelling(*fact, use, mayRebuild))
      return;
    pass.count("values learnt");
    b.loc = use->loc;
    use = fact->type->is(BuiltinType::Bool) ? b.boolean(fact->tag == 1)
                                            : b.constr(fact->type, fact->tag, copies(fact->fields));
  }

  /// Whether to write the known value in place of the variable. A `constr` is longer, so that pays only if it
  /// may leave the variable's `let` unused.
  bool isWorthSpelling(const Fact &fact, Term *use, bool mayRebuild) const {
    if (fact.type->tag != TypeTag::Sum && !datatypeOf(fact.type))
      return fact.type->is(BuiltinType::Bool);
    if (fact.type->size > maxSubstitutedTypeSize && !pass.module.isErased)
      return false;
    if (fact.fields.empty())
      return occurrences.resolve(use) != use;
    return mayRebuild && isChosen.lookup(asVar(use)) && fact.fields.size() <= maxRebuiltFields;
  }

  void learnFromDefinition(const Binding &binding) {
    if (effects && isa<Case>(binding.value))
      isChosen[binding.var] = choosesConstructor(binding.value, *effects);
    std::optional<Builtin> builtin = saturatedBuiltin(binding.value);
    if (!builtin)
      return;
    Term *maker = binding.value;
    if (builtin == Builtin::UnConstrData) {
      maker = occurrences.resolve(cast<Apply>(maker)->args()[0]);
      if (saturatedBuiltin(maker) != Builtin::ConstrData)
        return;
    } else if (builtin != Builtin::MkCons && builtin != Builtin::MkPairData) {
      return;
    }
    if (ArrayRef<Term *> parts = cast<Apply>(maker)->args().take_back(2);
        occurrences.areAtoms(parts))
      facts[binding.var] = newFact(typeOfMade(binding.var, *builtin), 0, parts);
  }

  Type typeOfMade(Var *var, Builtin maker) const {
    Type any = b.types.unit();
    return var->type                  ? var->type
           : maker == Builtin::MkCons ? b.types.list(any)
                                      : b.types.pair(any, any);
  }

  void visitCase(Case *match, Term *&slot) {
    if (asVar(match->scrutinee()))
      replaceVariable(match->scrutinee(), /*mayRebuild=*/false);
    else
      visit(match->scrutinee());
    b.loc = match->loc;
    if (const Fact *fact = factAbout(match->scrutinee(), match->scrutineeType))
      return takeBranch(match, *fact, slot);
    Var *examined = occurrences.isAtom(match->scrutinee()) ? asVar(match->scrutinee()) : nullptr;
    for (auto [index, branch] : llvm::enumerate(match->branches())) {
      if (!examined || !isExpanded(match, index)) {
        visit(branch);
        continue;
      }
      const Fact *outer = learn(examined, match, index);
      std::optional<Equality> equality =
          index == 1 ? asEquality(occurrences.resolve(match->scrutinee())) : std::nullopt;
      const Fact *outerNumber = equality
                                    ? std::exchange(facts[equality->number],
                                                    newFact(b.types.integer(), equality->key, {}))
                                    : nullptr;
      visit(branchBody(match, index));
      if (equality)
        facts[equality->number] = outerNumber;
      facts[examined] = outer;
    }
    if (examined && givesBackScrutinee(match)) {
      pass.count("cases removed");
      slot = match->scrutinee();
    }
  }

  bool givesBackScrutinee(Case *match) const {
    auto isWhole = [&](size_t index) {
      Term *body = isExpanded(match, index) ? branchBody(match, index) : nullptr;
      auto *constr = dyn_cast_if_present<Constr>(body);
      return constr ? constr->tag == index && constr->fields().empty() &&
                          b.types.equivalent(constr->type, match->scrutineeType)
                    : body && asVar(body) == asVar(match->scrutinee());
    };
    return match->isExhaustive() && !match->branches().empty() &&
           llvm::all_of(llvm::seq(match->branches().size()), isWhole);
  }

  /// Records that `examined` takes this branch, and returns the fact that this replaces.
  const Fact *learn(Var *examined, Case *match, unsigned index) {
    SmallVector<Var *, 4> fields = branchFields(match, index);
    if (!fields.empty())
      wholes[fields[0]] = examined;
    return std::exchange(facts[examined], newFact(match->scrutineeType, index, b.refs(fields)));
  }

  void takeBranch(Case *match, const Fact &fact, Term *&slot) {
    pass.count("cases decided");
    pass.remark(match->loc, "decided this 'case' by an earlier one");
    if (fact.tag >= match->branches().size()) {
      slot = b.error(match->type);
      return;
    }
    expandBranch(b, match, fact.tag);
    for (auto [field, known] : llvm::zip(branchFields(match, fact.tag), fact.fields))
      aliases[field] = known;
    slot = branchBody(match, fact.tag);
    visit(slot);
  }

  std::optional<Equality> asEquality(Term *term) const {
    std::optional<Equality> equality = matchEquality(term);
    return equality && !occurrences.of(equality->number).isSuspended ? equality : std::nullopt;
  }

  std::optional<bool> outcomeOf(Term *comparison) const {
    std::optional<Equality> equality = asEquality(comparison);
    const Fact *fact = equality ? facts.lookup(equality->number) : nullptr;
    return fact && fact->type->is(BuiltinType::Integer) ? std::optional(fact->tag == equality->key)
                                                        : std::nullopt;
  }

  /// If `term` forces a thunk whose first comparison is known to be false, the branch that it then takes.
  Term *skipComparison(Term *term) const {
    auto *force = dyn_cast<Apply>(term);
    auto *thunk = force && force->args().size() == 1 && isa<TypeArg>(force->args()[0])
                      ? dyn_cast<TyLam>(occurrences.resolve(force->callee()))
                      : nullptr;
    Let *let = thunk && !thunk->param ? asStrictLet(thunk->body) : nullptr;
    auto *match = let ? dyn_cast<Case>(let->body) : nullptr;
    if (!match || !match->isOnConstant() || asVar(match->scrutinee()) != let->binding.var ||
        outcomeOf(let->binding.value) != false)
      return nullptr;
    Term *next = match->branches()[0];
    auto *jump = dyn_cast<Apply>(next);
    Term *head =
        jump && jump->args().size() == 1 && isa<TypeArg>(jump->args()[0]) ? jump->callee() : next;
    return isa<Error>(next) || (occurrences.isAtom(head) && asVar(head) != let->binding.var)
               ? next
               : nullptr;
  }

  void decideComparisons(Term *&term) {
    b.loc = term->loc;
    if (std::optional<bool> outcome = outcomeOf(term)) {
      pass.count("comparisons decided");
      term = b.boolean(*outcome);
    }
    for (unsigned fuel = maxSkippedComparisons; fuel > 0 && skipComparison(term); --fuel) {
      pass.count("comparisons decided");
      term = clone(pass.context, skipComparison(term));
    }
  }

  /// If the `constr` only rebuilds a variable from that variable's own fields, a use of the variable.
  Term *reuse(Constr *constr) {
    Var *first = constr->fields().empty() ? nullptr : asVar(constr->fields()[0]);
    Var *whole = first ? wholes.lookup(first) : nullptr;
    const Fact *fact = whole ? facts.lookup(whole) : nullptr;
    auto sameVar = [](Term *x, Term *y) { return asVar(x) && asVar(x) == asVar(y); };
    if (!fact || fact->tag != constr->tag || !b.types.equivalent(fact->type, constr->type) ||
        !std::ranges::equal(fact->fields, constr->fields(), sameVar))
      return nullptr;
    if (isChosen.lookup(whole))
      return nullptr;
    pass.count("values reused");
    b.loc = constr->loc;
    return b.ref(whole);
  }

  Term *project(Term *term) {
    std::optional<Builtin> builtin = saturatedBuiltin(term);
    const Fact *fact = builtin ? factAbout(cast<Apply>(term)->args().back()) : nullptr;
    bool isOnPair = builtin == Builtin::FstPair || builtin == Builtin::SndPair;
    if (!fact || !TypeSpine(b.types.headNormal(fact->type))
                      .head->is(isOnPair ? BuiltinType::Pair : BuiltinType::List))
      return nullptr;
    b.loc = term->loc;
    Term *result = nullptr;
    if (builtin == Builtin::NullList)
      result = b.boolean(fact->tag == 1);
    else if (fact->fields.size() != 2)
      return nullptr;
    else if (builtin == Builtin::HeadList || builtin == Builtin::FstPair)
      result = clone(pass.context, fact->fields[0]);
    else if (builtin == Builtin::TailList || builtin == Builtin::SndPair)
      result = clone(pass.context, fact->fields[1]);
    if (result)
      pass.count("projections decided");
    return result;
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  /// Only with `early`.
  const EffectAnalysis *effects =
      pass.options.flag("early") ? &pass.get<EffectAnalysis>() : nullptr;
  Arena scratch;
  VarMap<const Fact *> facts{pass.context};
  /// For each field of a branch that has been decided, the atom that it is known to be.
  VarMap<Term *> aliases{pass.context};
  /// For the first field of a branch, the variable that was examined.
  VarMap<Var *> wholes{pass.context};
  /// The variables that are bound to a `case` among `constr`s; see `early`.
  VarMap<bool> isChosen{pass.context};
};

} // namespace

PassInfo knownBranchPass() {
  return {
      .name = "known-branch",
      .summary = "Use what a branch has learnt about its scrutinee",
      .run = runRewriter<BranchLearner>,
      .options = {OptionInfo::flag("early", "Rebuild a value that -case-of-case may yet remove")},
      .adds = 0};
}

} // namespace fir
