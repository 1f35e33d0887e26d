// Fuses a loop that builds a list, or any other tree, with the loop that takes it apart.
//
//   let rec make = \n. ..Cons x (make m)..Nil.. in
//   let rec use = \a xs. case xs [t, \y ys. ..use b ys..] in use c (make k)
//     ==>  let rec use = \a n. ..(let y = x in ..use b m..)..t.. in use c k
//
// The fused loop is the producer, with the consumer's body at each `constr` that it returns. The
// producer's recursive call waits until the consumer's, and the two become one. Inner loops and join
// points that give the producer's result are fused with it.
//
// That interleaves the two loops' effects, so they must commute. No part may be consumed twice,
// which would repeat work. And unless the producer is pure, every part must be consumed on every
// path that returns, or one of its failures would be lost.

#include "Fusion.h"
#include "fir/Analysis/Allowance.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Motion.h"
#include "fir/Transform/Rewriter.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace fir {
namespace {

/// A fused loop with more parameters spends as much on passing them as it saves on the list.
constexpr size_t maxParameters = 6;
constexpr size_t maxConsumers = 3;

class Fuser : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    for (const Function &function : functions)
      addLoop(function);
    for (const Function &function : functions)
      if (const Loop *loop = loopOf(function.var()))
        findUses(*loop);
    if (uses.empty())
      return;
    walk(pass.module.body, [&](Term *term) {
      if (Let *let = asStrictLet(term))
        fuse(let);
    });
    if (!replacements.empty())
      rewriteProgram([&](Term *term) {
        return replacements.contains(term) && isa<Let>(term) ? bodyOf(term)
                                                             : replacements.lookup(term);
      });
  }

private:
  /// A variable as an argument of a loop's call from outside.
  struct Use {
    const Loop *consumer;
    Apply *call;
    size_t position;
  };

  void addLoop(const Function &function) {
    if (!isa<LetRec>(function.let) || bindingsOf(function.let).size() != 1)
      return;
    Signature signature(function.binding->value);
    int size = codeSize(function.binding->value, occurrences, Loop::maxSize);
    if (size > Loop::maxSize || !llvm::all_of(signature.binders, llvm::IsaPred<Lam>))
      return;
    Loop loop{&function, signature, size, {}};
    for (Function::Call call : function.calls)
      if (call.member)
        loop.recursiveCalls.push_back(call.apply);
    loops.try_emplace(function.var(), std::move(loop));
  }

  const Loop *loopOf(Var *var) const {
    auto found = loops.find(var);
    return found == loops.end() ? nullptr : &found->second;
  }

  void findUses(const Loop &loop) {
    for (Function::Call call : loop.function->calls)
      if (!call.member && loop.asCall(call.apply) && occurrences.areAtoms(call.apply->args()))
        for (auto [position, arg] : llvm::enumerate(call.apply->args()))
          if (Var *var = asVar(arg))
            uses[var].push_back({&loop, call.apply, position});
  }

  /// Whether the producer's call may wait until its result is consumed, and then runs only once.
  bool canWait(Let *let, ArrayRef<Use> consumers) const {
    Var *var = let->binding.var;
    Effects own = effects.of(let->binding.value);
    if (!own.isPure())
      return consumers.size() == 1 && !own.mayLog() && !effects.of(consumers[0].call).mayLog() &&
             Motion(effects, var, own).reaches(let->body);
    return (consumers.size() == 1 && !occurrences.of(var).isRepeated) ||
           timesUsed(var, let->body, effects).most <= 1;
  }

  /// A fusion copies its loops as they are now. So no call that one replaces may be in a loop that
  /// another copies, and none may be replaced twice.
  bool areIndependent(const Loop &producer, ArrayRef<Use> consumers) const {
    llvm::SmallPtrSet<Term *, maxConsumers> calls;
    for (const Use &use : consumers)
      if (!calls.insert(use.call).second || replacements.contains(use.call) ||
          copiedTerms.contains(use.call))
        return false;
    auto holdsReplaced = [&](const Loop &loop) {
      return anyNode(loop.function->binding->value, [&](Term *term) {
        return replacements.contains(term) || calls.contains(term);
      });
    };
    return !holdsReplaced(producer) &&
           llvm::none_of(consumers, [&](const Use &use) { return holdsReplaced(*use.consumer); });
  }

  /// All uses of the result are fused, or none.
  void fuse(Let *let) {
    auto *produce = dyn_cast<Apply>(let->binding.value);
    const Loop *producer = produce ? loopOf(asVar(produce->callee())) : nullptr;
    if (!producer || !producer->asCall(produce) || !occurrences.areAtoms(produce->args()) ||
        llvm::is_contained(producer->recursiveCalls, produce) || replacements.contains(produce))
      return;
    ArrayRef<Use> consumers = uses[let->binding.var];
    if (consumers.empty())
      return;
    auto decline = [&](const char *reason) {
      pass.decline(produce->loc, "did not fuse {} with its consumer: " + Twine(reason),
                   producer->var());
    };
    if (consumers.size() > maxConsumers ||
        consumers.size() != occurrences.of(let->binding.var).count)
      return decline("its result has other uses");
    if (!canWait(let, consumers))
      return decline("that would reorder effects or repeat work");
    if (!areIndependent(*producer, consumers))
      return;
    std::deque<Fusion> fusions;
    SmallVector<Term *> copied;
    int growth = producer->hasOneEntry() ? -producer->size : 0;
    for (auto [consumer, call, position] : consumers) {
      Fusion &fusion = fusions.emplace_back(pass, *producer, *consumer, position);
      if (producer->signature.size() + consumer->signature.size() - 1 > maxParameters ||
          !fusion.isPossible(effects.of(produce).isPure()))
        return;
      bool isFreed = consumer->hasOneEntry() && !fusion.stillCallsConsumer();
      growth += fusion.size() - (isFreed ? consumer->size : 0);
      copied.append(fusion.numCopies(), consumer->function->binding->value);
      copied.push_back(producer->function->binding->value);
    }
    if (growth > budget || !pass.get<Allowance>().spend(copied))
      return decline("the fused loop would be too large; see fuse.budget");
    pass.remark(produce->loc, "fused {} with " + quoted(consumers[0].consumer->var()->name.str()),
                producer->var());
    pass.count("loops fused", consumers.size());
    replacements[let] = nullptr;
    for (Term *loop : copied)
      walk(loop, [&](Term *term) { copiedTerms.insert(term); });
    for (auto [fusion, use] : llvm::zip(fusions, consumers))
      replacements[use.call] = fusion.build(produce, use.call);
  }

  EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  std::vector<Function> functions = findFunctions(pass.module);
  int budget = budgetOf(pass);
  DenseMap<Var *, Loop> loops;
  DenseMap<Var *, SmallVector<Use, 1>> uses;
  /// Maps each consumer's call to the fused loop, and each producer's `let`, which is removed, to null. A
  /// call takes part in only one fusion, so a longer chain of loops takes further runs.
  DenseMap<Term *, Term *> replacements;
  llvm::DenseSet<Term *> copiedTerms;
};

} // namespace

PassInfo fusePass() {
  return {.name = "fuse",
          .summary = "Fuse a loop that builds a list or a tree with the loop that consumes it",
          .run = runRewriter<Fuser>,
          .options = {OptionInfo::integer("budget", "Bits that one fused loop may add", 600)}};
}

} // namespace fir
