// Replaces variables by their definitions.
//
//   let x = y in ..x..             ==>  ..y..
//   let f = \x. t in ..f u..       ==>  ..(\x. t) u..      if that is the only use, or t is small
//   let g = f a in ..g b..         ==>  ..f a b..          if `f a` does nothing yet
//   let ~x = u in ..x..            ==>  ..u..              if that is the only use, or u is small
//
// Only values and lazy bindings move, so no effect does. `-beta` then reduces the calls.
//
// A function with several uses is copied where the growth, in bits, is within `budget` for each
// argument that the call would have passed. Loops get more, and paths that must fail get nothing.
// A function that ties recursion by self-application is never copied: it would unfold for ever.

#include "fir/Analysis/Allowance.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

/// No larger function is copied, unless its calls are about as large.
constexpr int maxCopiedSize = 1200;
/// Extra bits allowed where a call passes a known value for a parameter that is called or examined.
constexpr int knownArgumentBonus = 40;
constexpr int loopFactor = 2;
constexpr int maxCopiedConstantSize = 30;

class Inliner : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() { visit(pass.module.body); }

private:
  void visit(Term *&slot) {
    Term **hole = &slot;
    while (isa<Lam, TyLam, Let, LetRec>(*hole)) {
      if (isAbstraction(*hole) ||
          (isa<Let>(*hole) ? keepsLet(cast<Let>(*hole)) : visitGroup(*hole)))
        hole = &bodyOf(*hole);
      else
        *hole = bodyOf(*hole);
    }
    Term *&term = *hole;
    if (asVar(term))
      return replaceVariable(term);
    bool wasCold = std::exchange(isCold, isCold || !effects.of(term).mayReturn());
    forEachChild(term, [&](Term *&child) { visit(child); });
    if (isa<Apply>(term))
      inlineCall(term);
    isCold = wasCold;
  }

  struct Plan {
    enum Action : uint8_t { Keep, Substitute, Move, CopyIntoCalls, ExpandCalls };
    Action action = Keep;
    /// The size of a function's body, in bits.
    int size = 0;
    Term *value = nullptr;
  };

  bool keepsLet(Let *let) {
    Binding &binding = let->binding;
    if (!binding.bindsTerm())
      return true;
    Occurrence occurrence = occurrences.of(binding.var);
    bool isLazy = binding.sort == Binding::Lazy;
    if (isLazy ? occurrence.count <= 1
               : isAbstraction(binding.value) && isCalledAtMostOnce(occurrence)) {
      pass.count("definitions moved");
      if (occurrence.count == 1)
        pass.remark(binding.loc(), "moved {} to its only use", binding.var);
      plans[binding.var] = {Plan::Move, 0, binding.value};
      return false;
    }
    bool isPartialCall = isPartialApplication(binding.value);
    visit(binding.value);
    Term *value = binding.value;
    if (occurrences.isAtom(value) &&
        (!asConstant(value) || bits::of(asConstant(value)) <= maxCopiedConstantSize)) {
      pass.count("atoms substituted");
      // Keep the user's name for the value, in place of one that a pass made up.
      if (Var *var = asVar(value); var && isMadeUp(var))
        var->name = binding.name();
      plans[binding.var] = {Plan::Substitute, 0, value};
      return false;
    }
    if (isLazy && isWorthRepeating(value, occurrence.count)) {
      pass.count("lazy bindings copied");
      plans[binding.var] = {Plan::Substitute, 0, value};
      return false;
    }
    if (!isLazy && isAbstraction(value))
      planCopies(binding);
    else if (isPartialCall && isPartialApplication(value))
      plans[binding.var] = {Plan::ExpandCalls, 0, value};
    return true;
  }

  bool isMadeUp(const Var *var) const {
    return var->name == fieldName || (var->name == temporaryName && occurrences.of(var).binding);
  }

  /// Weighs copying a lazy binding against what it would otherwise become: a thunk, forced at each use.
  bool isWorthRepeating(Term *value, uint32_t uses) {
    int size = codeSize(value, occurrences, maxCopiedSize);
    int growth = size - bits::variable - bits::tag - (size + bits::let) / int(uses);
    return size <= maxCopiedSize && growth <= budget && allowance.spend(value, uses - 1);
  }

  void planCopies(const Binding &function) {
    Signature signature(function.value);
    int limit = maxCopiedSize + 20 * int(signature.size());
    int size = codeSize(signature.body(), occurrences, limit);
    if (size > limit)
      pass.decline(function.loc(),
                   "did not inline {}: it has several uses, and is over " + Twine(limit) + " bits",
                   function.var);
    else if (appliesParameterToItself(function.value))
      pass.decline(function.loc(),
                   "did not inline {}: it applies a parameter to itself, and would unfold for ever",
                   function.var);
    else
      plans[function.var] = {Plan::CopyIntoCalls, size, function.value};
  }

  static bool isCalledAtMostOnce(Occurrence occurrence) {
    return occurrence.count <= 1 && occurrence.fewestArgs > 0;
  }

  bool isPartialApplication(Term *term) const {
    auto *apply = dyn_cast<Apply>(term);
    return apply && effects.lacksArguments(apply) && apply->args().size() <= 8 &&
           occurrences.areAtoms(apply->operands());
  }

  /// Moves each member that has one call to that call. Members that only call each other are never reached
  /// that way, and so vanish, which is right: they are dead. Returns whether any member is left.
  bool visitGroup(Term *&group) {
    // A member that is not a function is evaluated again at each use from inside the group, but not from
    // the body. Moving a function that uses it would change which of those happens.
    bool hasOnlyFunctions = llvm::all_of(bindingsOf(group), [&](Binding &binding) {
      return binding.bindsTerm() && !occurrences.of(binding.var).isSuspended;
    });
    SmallVector<Binding> kept;
    for (Binding &binding : bindingsOf(group)) {
      if (hasOnlyFunctions && isCalledAtMostOnce(occurrences.of(binding.var)))
        plans[binding.var] = {Plan::Move, 0, binding.value};
      else
        kept.push_back(binding);
    }
    for (const Binding &binding : kept)
      if (binding.bindsTerm())
        pass.decline(binding.loc(), "did not inline {}: it is recursive", binding.var);
    if (size_t moved = bindingsOf(group).size() - kept.size()) {
      pass.count("definitions moved", moved);
      if (kept.empty())
        return false;
      group = Builder(pass.context, group->loc).letRec(kept, bodyOf(group));
    }
    ++loopDepth;
    forEachValue(group, [&](Term *&value) { visit(value); });
    --loopDepth;
    return true;
  }

  void replaceVariable(Term *&use) {
    Plan plan = plans.lookup(asVar(use));
    if (plan.action == Plan::Substitute) {
      use = clone(pass.context, plan.value);
    } else if (plan.action == Plan::Move) {
      checkStack();
      use = plan.value;
      visit(use);
    }
  }

  void inlineCall(Term *&term) {
    joinSpine(pass.context, term);
    b.loc = term->loc;
    auto *call = cast<Apply>(term);
    Var *callee = asVar(call->callee());
    Plan plan = callee ? plans.lookup(callee) : Plan();
    if (plan.action == Plan::ExpandCalls) {
      pass.count("partial applications expanded");
      term = b.apply(clone(pass.context, plan.value), call->args());
      return;
    }
    if (plan.action != Plan::CopyIntoCalls)
      return;
    Signature signature(plan.value);
    if (call->args().size() < signature.size())
      return pass.decline(call->loc, "did not inline {} here: the call lacks arguments", callee);
    if (!isWorthCopying(call, signature, plan.size))
      return;
    if (!allowance.spend(plan.value))
      return pass.decline(
          call->loc, "did not inline {} here: the program has grown as much as it may", callee);
    pass.count("calls inlined");
    pass.remark(call->loc, "inlined {}", callee);
    term = b.apply(clone(pass.context, plan.value), call->args());
  }

  bool isWorthCopying(Apply *call, const Signature &signature, int size) {
    int numParams = int(signature.size());
    Var *callee = asVar(call->callee());
    int callSize = bits::variable;
    int bonus = 0;
    int numTerms = 0;
    for (auto [index, arg] : llvm::enumerate(call->args().take_front(numParams))) {
      Var *param = signature.param(index);
      callSize += bits::tag + (param ? bits::variable : 0);
      numTerms += param != nullptr;
      if (param)
        bonus += bonusFor(param, occurrences.resolve(arg), signature.body());
    }
    // Once all calls are inlined the definition goes, and each call earns its share of that.
    Occurrence occurrence = occurrences.of(callee);
    int growth = size - callSize;
    int share = occurrence.fewestArgs >= numParams ? (size + bits::tag * numParams + bits::let) /
                                                         int(std::max(occurrence.count, 1u))
                                                   : 0;
    bool mustFail = isCold || !effects.of(signature.body()).mayReturn();
    int worth = mustFail ? 0 : budget * (1 + numTerms) * (loopDepth > 0 ? loopFactor : 1);
    if (growth - share > worth + bonus)
      pass.decline(
          call->loc,
          "did not inline {} here: it would add " + Twine(growth - share) + " bits, where " +
              Twine(worth + bonus) +
              (mustFail ? " are allowed on a path that fails" : " are allowed; see inline.budget"),
          callee);
    return growth - share <= worth + bonus;
  }

  int bonusFor(Var *param, Term *arg, Term *body) const {
    if (isAbstraction(arg))
      return occurrences.of(param).fewestArgs > 0 ? knownArgumentBonus : 0;
    auto *match = dyn_cast<Case>(body);
    auto *constr = dyn_cast<Constr>(arg);
    if (!match || asVar(match->scrutinee()) != param || !(constr || isa<Literal>(arg)))
      return 0;
    int bonus = knownArgumentBonus;
    for (auto [index, branch] : llvm::enumerate(match->branches()))
      if (constr && index != constr->tag)
        bonus += codeSize(branch, occurrences, maxCopiedSize);
    return bonus;
  }

  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  int budget = budgetOf(pass);
  VarMap<Plan> plans{pass.context};
  Allowance &allowance = pass.get<Allowance>();
  Name fieldName = pass.context.name("field");
  Name temporaryName = pass.context.name("t");
  unsigned loopDepth = 0;
  /// Whether the code being visited must fail, so that its speed does not matter.
  bool isCold = false;
};

} // namespace

PassInfo inlinePass() {
  return {.name = "inline",
          .summary = "Replace variables by their definitions, where that is free or pays",
          .run = runRewriter<Inliner>,
          .options = {OptionInfo::integer("budget",
                                          "Bits of growth allowed for each argument saved", 8)},
          .adds = 0};
}

} // namespace fir
