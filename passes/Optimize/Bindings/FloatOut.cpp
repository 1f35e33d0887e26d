// Moves definitions out of the functions whose parameters they do not use.
//
//   \x. let f = \y. t in u  ==>  let f = \y. t in \x. u      if t does not mention x
//
// They are then made once and not at each call. Only values move, so no effect does. A branch
// is not a function, even where a matcher or a built-in takes it as one: it runs at most once.
// But a definition that leaves a branch is made even when the branch is not taken, so a branch with many
// functions keeps them.

#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/DenseSet.h"

#include <bit>

namespace fir {
namespace {

/// A level counts the functions around a place. A set of levels is a bit mask, whose last bit
/// stands for all deeper ones; nothing moves from there.
using Levels = uint64_t;
constexpr unsigned deepest = 63;
constexpr size_t maxLeavingBranch = 12;

size_t countFunctions(Term *block) {
  size_t count = 0;
  for (; isa<Let, LetRec>(block); block = bodyOf(block))
    forEachValue(block, [&](Term *value) { count += isAbstraction(value); });
  return count;
}

class Hoister : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() { visitBlock(pass.module.body, 0); }

private:
  /// Returns the levels of the variables that the term uses.
  Levels visitBlock(Term *&slot, unsigned level, bool startsLoop = false, bool isBranch = false) {
    checkStack();
    bool mayLeave = !isBranch || countFunctions(slot) <= maxLeavingBranch;
    Levels used = 0;
    Term **hole = &slot;
    // The lets that already wait at this level belong before an enclosing statement, so leave them.
    size_t waiting = hoisted[level].size();
    while (isa<Let, LetRec>(*hole)) {
      Term *let = *hole;
      Levels own = visitBindings(let, level);
      used |= own;
      place(hole, level, waiting);
      unsigned home = own == 0 ? 0 : unsigned(std::bit_width(own)) - 1;
      if (mayLeave && home < level && level < deepest &&
          llvm::all_of(
              bindingsOf(let), [&](Binding &x) { return shouldMove(x, let, startsLoop); })) {
        pass.count("bindings hoisted");
        pass.remark(bindingsOf(let)[0].loc(),
                    "moved {} out of a function that it does not depend on",
                    bindingsOf(let)[0].var);
        *hole = bodyOf(let);
        hoisted[home].push_back(let);
        declare(let, home);
      } else {
        declare(let, level);
        hole = &bodyOf(let);
      }
    }
    used |= visitExpression(*hole, level);
    place(hole, level, waiting);
    return used;
  }

  static unsigned inner(unsigned level) { return std::min(level + 1, deepest); }
  static Levels upTo(unsigned level) { return ~Levels(0) >> (deepest - level); }

  /// Puts what has been hoisted to this level before the statement at `hole`.
  void place(Term **&hole, unsigned level, size_t from) {
    Term *statement = *hole;
    for (Term *let : ArrayRef(hoisted[level]).drop_front(from))
      hole = &bodyOf(*hole = let);
    *hole = statement;
    hoisted[level].truncate(from);
  }

  bool shouldMove(const Binding &binding, Term *let, bool startsLoop) const {
    if (binding.sort != Binding::Strict)
      return false;
    if (isa<LetRec>(let) || isAbstraction(binding.value))
      return isAbstraction(binding.value);
    // A dictionary moves, for `-specialize` to find, and so does what every round of a loop makes.
    // Other data may be on a path that is rarely taken.
    if (auto *constr = dyn_cast<Constr>(binding.value))
      return occurrences.areAtoms(constr->fields()) &&
             (startsLoop || llvm::any_of(constr->fields(), [&](Term *field) {
                return isAbstraction(occurrences.resolve(field));
              }));
    auto *call = dyn_cast<Apply>(binding.value);
    return call && asVar(call->callee()) && occurrences.areAtoms(call->operands()) &&
           effects.lacksArguments(call);
  }

  void declare(Term *let, unsigned level) {
    for (Binding &binding : bindingsOf(let)) {
      forEachBinder(
          binding, [&](Var *var) { levels[var] = level; },
          [&](TyVar *var) { typeLevels[var->type] = Levels(1) << level; });
      if (binding.sort == Binding::Data)
        matchers.insert(binding.datatype->matcher);
    }
  }

  Levels visitBindings(Term *let, unsigned level) {
    bool isRecursive = isa<LetRec>(let);
    // The members count as being one level in, so that nothing which uses them moves out of the group.
    if (isRecursive)
      declare(let, inner(level));
    Levels used = 0;
    for (Binding &binding : bindingsOf(let)) {
      if (!binding.bindsTerm()) {
        forEachType(binding, [&](Type type) {
          forEachFreeVar(type, [&](TyVar *var) { used |= typeLevels.lookup(var->type); });
        });
        continue;
      }
      used |= ofType(binding.var->type);
      bool isSuspended = isRecursive || binding.sort == Binding::Lazy;
      used |= isSuspended || isAbstraction(binding.value)
                  ? visitAbstraction(binding.value, inner(level), isRecursive) & upTo(level)
                  : visitBlock(binding.value, level);
    }
    return used & upTo(level);
  }

  /// `level` is the level of the function's body.
  Levels visitAbstraction(Term *&function, unsigned level, bool isLoop = false,
                          bool isBranch = false) {
    Levels used = 0;
    Term **body = &function;
    for (; isAbstraction(*body); body = &bodyOf(*body)) {
      if (auto *lam = dyn_cast<Lam>(*body)) {
        levels[lam->param] = level;
        used |= ofType(lam->param->type);
      } else if (TyVar *param = cast<TyLam>(*body)->param) {
        typeLevels[param->type] = Levels(1) << level;
      }
    }
    return used | visitBlock(*body, level, isLoop, isBranch);
  }

  Levels visitExpression(Term *&term, unsigned level) {
    if (Var *var = asVar(term))
      return Levels(1) << levels[var];
    if (isAbstraction(term))
      return visitAbstraction(term, inner(level)) & upTo(level);
    Levels used = 0;
    if (!pass.module.isErased)
      forEachType(term, [&](Type type) { used |= ofType(type); });
    if (auto *match = dyn_cast<Case>(term))
      for (unsigned index = 0; index < match->branches().size(); ++index)
        if (isExpanded(match, index))
          for (Var *field : branchFields(match, index)) {
            levels[field] = level;
            used |= ofType(field->type);
          }
    auto *call = dyn_cast<Apply>(term);
    bool chooses =
        call && (isa<BuiltinRef>(call->callee()) || matchers.contains(asVar(call->callee())));
    bool forks = isa<Case>(term) && cast<Case>(term)->branches().size() > 1;
    forEachChildOrBranchBody(term, [&](Term *&child) {
      used |= chooses && isAbstraction(child)
                  ? visitAbstraction(child, level, false, /*isBranch=*/true)
                  : visitBlock(child, level, false, forks);
    });
    return used;
  }

  Levels ofType(Type type) {
    if (!type || !type->hasFreeVars())
      return 0;
    if (auto found = typeLevels.find(type); found != typeLevels.end())
      return found->second;
    checkStack();
    Levels used = 0;
    for (Type part : type->parts)
      used |= ofType(part);
    return typeLevels[type] = used;
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  VarMap<uint8_t> levels{pass.context};
  DenseMap<Type, Levels> typeLevels;
  llvm::DenseSet<Var *> matchers;
  /// The lets that wait to be placed at each level.
  SmallVector<Term *, 0> hoisted[deepest + 1];
};

} // namespace

PassInfo floatOutPass() {
  return {.name = "float-out",
          .summary = "Move values out of the functions that they do not depend on",
          .run = runRewriter<Hoister>,
          .refuses = Feature::MixedGroups,
          .adds = 0};
}

} // namespace fir
