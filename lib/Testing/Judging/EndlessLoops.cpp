// A function's call of itself never returns if every test on the way to it will go the same way in
// the next round:
//
//   go = \j. case (j <= 0) [go (j + 1), t]   ==>  go = \j. case (j <= 0) [error, t]
//   go = \j. case (j == 0) [go (j - 1), t]   ==>  go = \j. case (j == 0) [case (j < 0) [go (j - 1), error], t]
//   go = \l. case l [\h t. go l, u]          ==>  go = \l. case l [\h t. error, u]
//
// This exists to test the effect analysis's proofs that loops end, so it shares no code with that.

#include "Testing/Judging/EndlessLoops.h"

#include "fir/IR/Walk.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

class LoopCutter {
public:
  LoopCutter(Context &context, const llvm::DenseSet<Var *> &suspended, Binding &function)
      : b(context), suspended(suspended), self(function.var), body(&function.value) {
    for (; isa<Lam>(*body); body = &bodyOf(*body))
      params.push_back(cast<Lam>(*body)->param);
  }

  void run() {
    if (params.empty() || !findCalls(*body))
      return;
    for (const Call &call : calls)
      if (SmallVector<Term *> conditions; llvm::all_of(
              call.path, [&](Choice choice) { return repeats(choice, call.args, conditions); })) {
        Term *cut = b.error(nullptr);
        for (Term *condition : conditions)
          cut = b.caseOf(nullptr, condition, b.types.boolean(), {*call.slot, cut});
        *call.slot = cut;
      }
  }

private:
  /// A branch that is taken on the path from the function's start to one of its recursive calls.
  struct Choice {
    Term *scrutinee;
    size_t branch;
  };

  struct Call {
    Term **slot;
    ArrayRef<Term *> args;
    SmallVector<Choice> path;
  };

  /// Collects the recursive calls in `term`. Returns false if the term might log.
  bool findCalls(Term *&term) {
    if (auto *match = dyn_cast<Case>(term))
      return findCallsInCase(match);
    if (auto *call = dyn_cast<Apply>(term)) {
      bool isSilent = llvm::all_of(call->args(), [&](Term *&arg) { return findCalls(arg); });
      if (asVar(call->callee()) != self)
        return isSilent && saturatedBuiltin(call).value_or(Builtin::Trace) != Builtin::Trace;
      calls.push_back({&term, call->args(), path});
      return isSilent && call->args().size() == params.size();
    }
    if (auto *let = dyn_cast<Let>(term); let && let->binding.sort == Binding::Strict) {
      locals.insert(let->binding.var);
      return findCalls(let->binding.value) && findCalls(let->body);
    }
    if (auto *constr = dyn_cast<Constr>(term))
      return llvm::all_of(constr->fields(), [&](Term *&field) { return findCalls(field); });
    return isa<VarRef, Literal, TypeArg, Error>(term) && !suspended.contains(asVar(term));
  }

  bool findCallsInCase(Case *match) {
    bool isSilent = findCalls(match->scrutinee());
    for (auto [index, branch] : llvm::enumerate(match->branches())) {
      Term **slot = &branch;
      for (size_t left = match->numFields(index); left > 0; --left, slot = &bodyOf(*slot)) {
        if (!isa<Lam>(*slot))
          return false;
        locals.insert(cast<Lam>(*slot)->param);
      }
      path.push_back({match->scrutinee(), index});
      isSilent &= findCalls(*slot);
      path.pop_back();
    }
    return isSilent;
  }

  /// A variable's or constant's value in the next round, given the call's `args`; null if unknown.
  Term *next(Term *atom, ArrayRef<Term *> args) const {
    if (const auto *param = llvm::find(params, asVar(atom)); param != params.end())
      return args[param - params.begin()];
    return isa<VarRef, Literal>(atom) && !locals.contains(asVar(atom)) ? atom : nullptr;
  }

  /// How much a variable or constant grows in each round, if that is fixed. It is 0 for a value of
  /// any type that does not change.
  std::optional<int64_t> changePerRound(Term *atom, ArrayRef<Term *> args) const {
    Term *after = next(atom, args);
    if (!after)
      return std::nullopt;
    if (after == atom || asVar(after) == asVar(atom))
      return 0;
    bool adds = saturatedBuiltin(after) == Builtin::AddInteger;
    if (!adds && saturatedBuiltin(after) != Builtin::SubtractInteger)
      return std::nullopt;
    ArrayRef<Term *> operands = cast<Apply>(after)->args();
    bool isSwapped = adds && isa<Literal>(operands[0]);
    const Constant *step = asConstant(operands[!isSwapped]);
    int64_t amount = step ? step->int64().value_or(INT64_MAX) : INT64_MAX;
    if (asVar(operands[isSwapped]) != asVar(atom) || amount != int32_t(amount))
      return std::nullopt;
    return adds ? amount : -amount;
  }

  /// Whether the same branch is taken in all later rounds. If that depends on the present values,
  /// it adds the tests for them to `conditions`.
  bool repeats(Choice choice, ArrayRef<Term *> args, SmallVectorImpl<Term *> &conditions) {
    if (Term *after = next(choice.scrutinee, args))
      return changePerRound(choice.scrutinee, args) == 0 ||
             (isa<Constr>(after) && cast<Constr>(after)->tag == choice.branch) ||
             (saturatedBuiltin(after) == Builtin::MkCons && choice.branch == 0);
    std::optional<Builtin> test = saturatedBuiltin(choice.scrutinee);
    if (test != Builtin::EqualsInteger && test != Builtin::LessThanInteger &&
        test != Builtin::LessThanEqualsInteger)
      return false;
    ArrayRef<Term *> sides = cast<Apply>(choice.scrutinee)->args();
    std::optional<int64_t> left = changePerRound(sides[0], args);
    std::optional<int64_t> right = changePerRound(sides[1], args);
    if (!left || !right)
      return repeatsEveryOtherRound(choice, args, conditions);
    if (left == right)
      return true;
    bool leftFalls = *left < *right;
    if (test != Builtin::EqualsInteger)
      return leftFalls == (choice.branch == 1);
    // The sides never meet if the one that falls behind is already the smaller.
    conditions.push_back(
        b.call(Builtin::LessThanInteger, {},
               {clone(b.context, sides[!leftFalls]), clone(b.context, sides[leftFalls])}));
    return choice.branch == 0;
  }

  /// Like `repeats`, for a comparison whose operands alternate between two values, as when `j`
  /// becomes `1 - j`.
  bool repeatsEveryOtherRound(Choice choice, ArrayRef<Term *> args,
                              SmallVectorImpl<Term *> &conditions) {
    SmallVector<Term *, 2> nextSides;
    for (Term *side : cast<Apply>(choice.scrutinee)->args()) {
      Term *after = next(side, args);
      bool alternates = after && saturatedBuiltin(after) == Builtin::SubtractInteger &&
                        isa<Literal>(cast<Apply>(after)->args()[0]) &&
                        asVar(cast<Apply>(after)->args()[1]) == asVar(side);
      if (!alternates && changePerRound(side, args) != 0)
        return false;
      nextSides.push_back(clone(b.context, after));
    }
    conditions.push_back(b.caseOf(
        nullptr, b.call(*saturatedBuiltin(choice.scrutinee), {}, nextSides), b.types.boolean(),
        {b.boolean(choice.branch == 0), b.boolean(choice.branch == 1)}));
    return true;
  }

  Builder b;
  const llvm::DenseSet<Var *> &suspended;
  Var *self;
  Term **body;
  SmallVector<Var *> params;
  llvm::DenseSet<Var *> locals;
  SmallVector<Choice> path;
  SmallVector<Call, 2> calls;
};

} // namespace

Module withoutEndlessLoops(const Module &program) {
  Module result = program;
  result.body = clone(*program.context, program.body);
  // Using one of these variables evaluates its right-hand side, which may log.
  llvm::DenseSet<Var *> suspended;
  walk(result.body, [&](Term *term) {
    for (Binding &binding : bindingsOf(term))
      if (binding.bindsTerm() && (binding.sort == Binding::Lazy || isa<LetRec>(term)))
        suspended.insert(binding.var);
    for (Binding &binding : bindingsOf(term))
      if (binding.bindsTerm() && isa<LetRec>(term))
        LoopCutter(*program.context, suspended, binding).run();
  });
  return result;
}

} // namespace fir
