// Uses what a branch of `chooseData` has learnt, and makes its thunks cheaper.
//
//   chooseData d c (\u. let m = unMapData d in t) l i b ()
//     ==>  force (chooseData d c' (delay t) l' i' b')
//
// In the branch for a map, `unMapData d` cannot fail, so it goes if its result is unused.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

/// In the order of the branches.
constexpr Builtin unwrappers[] = {Builtin::UnConstrData, Builtin::UnMapData, Builtin::UnListData,
                                  Builtin::UnIData, Builtin::UnBData};
constexpr size_t firstBranch = 2;
constexpr size_t arity = firstBranch + std::size(unwrappers);

class Chooser : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    walk(pass.module.body, [&](Term *term) { visit(term); });
  }

private:
  void visit(Term *term) {
    auto *call = dyn_cast<Apply>(term);
    if (calledBuiltin(term) != Builtin::ChooseData || call->args().size() <= arity)
      return;
    MutableArrayRef<Term *> branches = call->args().slice(firstBranch, std::size(unwrappers));
    Term *data = call->args()[1];
    for (auto [branch, unwrapper] : llvm::zip(branches, unwrappers))
      if (isAbstraction(branch) && asVar(data) && occurrences.isAtom(data))
        dropCheck(bodyOf(branch), unwrapper, asVar(data));

    Term *&dummy = call->args()[arity];
    auto ignoresArgument = [&](Term *branch) {
      return isa<Lam>(branch) && isUnused(cast<Lam>(branch)->param);
    };
    if (isa<TypeArg>(dummy) || !occurrences.isAtom(dummy) ||
        !llvm::all_of(branches, ignoresArgument))
      return;
    pass.count("thunks made delays");
    b.loc = call->loc;
    for (Term *&branch : branches)
      branch = b.delay(bodyOf(branch));
    dummy = b.typeArg(nullptr);
  }

  bool isUnused(Var *var) const { return occurrences.of(var).count == 0; }

  void dropCheck(Term *&body, Builtin unwrapper, Var *data) {
    auto isCheck = [&](Term *term) {
      return saturatedBuiltin(term) == unwrapper && asVar(cast<Apply>(term)->args()[0]) == data;
    };
    auto *let = dyn_cast<Let>(body);
    if (let && isCheck(let->binding.value) && isUnused(let->binding.var)) {
      pass.count("checks removed");
      body = let->body;
    }
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
};

} // namespace

PassInfo chooseDataPass() {
  return {.name = "choose-data",
          .summary = "Drop the checks that a branch of 'chooseData' has already made",
          .run = runRewriter<Chooser>,
          .refuses = Feature::Types,
          .adds = 0};
}

} // namespace fir
