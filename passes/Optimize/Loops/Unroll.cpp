// Unfolds a loop over a list, or any other tree, that is written out at the call.
//
//   let rec go = \xs. case xs [t, \y ys. ..go ys..] in go (Cons a Nil)
//     ==>  let rec go = .. in (\xs. case xs [t, \y ys. ..go ys..]) (Cons a Nil)
//
// `-cokc` then leaves a call on a shorter list, and further runs go on to its end. That only copies
// a function to its call, and so is always sound. It is done where every recursive call is on a
// field, and all of the rounds together add at most `budget` bits.

#include "fir/Analysis/Allowance.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

constexpr int maxLoopSize = 2000;
constexpr unsigned maxRounds = 12;
/// Extra bits allowed for each element that is a function, since unrolling lets it be inlined.
constexpr int knownFunctionBonus = 200;

/// How a loop walks one of its parameters.
struct Walk {
  size_t position;
  /// For each constructor: the fields that it goes on with, and the size of one round.
  SmallVector<SmallVector<size_t, 1>, 2> fields;
  SmallVector<int, 2> sizes;
};

class Unroller : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    for (const Function &function : findFunctions(pass.module))
      if (isa<LetRec>(function.let) && bindingsOf(function.let).size() == 1)
        plan(function);
    for (auto [call, copy] : copies)
      call->callee() = copy;
  }

private:
  std::optional<Walk> findWalk(const Function &function, const Signature &signature, int size) {
    auto *match = dyn_cast<Case>(signature.body());
    if (!match || match->isOnConstant() || !areAllExpanded(match) || !function.escapesInto.empty())
      return std::nullopt;
    Walk walk{signature.positionOf(asVar(match->scrutinee())), {}, {}};
    SmallVector<Var *> passed;
    for (Function::Call call : function.calls)
      if (call.member)
        passed.push_back(walk.position < call.apply->args().size()
                             ? asVar(call.apply->args()[walk.position])
                             : nullptr);
    size_t found = 0;
    for (auto [tag, branch] : llvm::enumerate(match->branches())) {
      walk.sizes.push_back(codeSize(branchBody(match, tag), occurrences, size));
      SmallVectorImpl<size_t> &fields = walk.fields.emplace_back();
      for (auto [index, field] : llvm::enumerate(branchFields(match, tag)))
        fields.append(llvm::count(passed, field), index);
      found += fields.size();
    }
    return walk.position < signature.size() && found == passed.size() ? std::optional(walk)
                                                                      : std::nullopt;
  }

  /// The size of all rounds, if the whole of what they walk is known.
  std::optional<int> unrolledSize(const Walk &walk, Term *arg) const {
    int size = 0;
    SmallVector<Term *> pending{arg};
    for (unsigned round = 0; !pending.empty(); ++round) {
      auto *constr = dyn_cast<Constr>(occurrences.resolve(pending.pop_back_val()));
      if (!constr || round == maxRounds || constr->tag >= walk.sizes.size() ||
          llvm::any_of(walk.fields[constr->tag],
                       [&](size_t index) { return index >= constr->fields().size(); }))
        return std::nullopt;
      size += walk.sizes[constr->tag];
      for (Term *field : constr->fields())
        size -= isAbstraction(occurrences.resolve(field)) ? knownFunctionBonus : 0;
      for (size_t index : walk.fields[constr->tag])
        pending.push_back(constr->fields()[index]);
    }
    return size;
  }

  void plan(const Function &function) {
    Term *value = function.binding->value;
    Signature signature(value);
    int size = isa<Case>(signature.body()) ? codeSize(value, occurrences, maxLoopSize) : INT_MAX;
    std::optional<Walk> walk =
        size <= maxLoopSize ? findWalk(function, signature, size) : std::nullopt;
    if (!walk)
      return;
    size_t entries =
        llvm::count_if(function.calls, [](Function::Call call) { return !call.member; });
    int freed = entries == 1 && !function.escapes ? size : 0;
    for (Function::Call call : function.calls) {
      if (call.member || call.apply->args().size() < signature.size())
        continue;
      std::optional<int> unrolled = unrolledSize(*walk, call.apply->args()[walk->position]);
      if (!unrolled || *unrolled - freed > budget || !pass.get<Allowance>().spend(value))
        continue;
      pass.count("rounds unrolled");
      pass.remark(call.apply->loc, "unrolled {} over its known argument", function.var());
      copies.emplace_back(call.apply, clone(pass.context, value));
    }
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  int budget = budgetOf(pass);
  /// Each call with its copy of the loop. They are put in place last, so that no copy holds another.
  SmallVector<std::pair<Apply *, Term *>, 0> copies;
};

} // namespace

PassInfo unrollPass() {
  return {
      .name = "unroll",
      .summary = "Unfold a loop over constructors that are known at its call",
      .run = runRewriter<Unroller>,
      .options = {OptionInfo::integer("budget", "Bits that all rounds of one call may add", 200)},
      .adds = 0};
}

} // namespace fir
