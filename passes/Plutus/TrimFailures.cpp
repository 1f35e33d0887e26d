// Shortens the code of paths that fail.
//
//   case s [t, \x. error]          ==>  case s [t]             a missing branch fails too
//   let x = trace m () in error    ==>  force (trace m (delay error))
//
// Where enough paths log a message and fail, they call one function that does. `let x = t in error`
// stays: `t error` is shorter, but other passes rely on reachable code being typable.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

/// With fewer, the shared function would not pay for its own bits.
constexpr size_t minSharedAborts = 4;

class Trimmer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    size_t aborts = 0;
    walk(pass.module.body, [&](Term *term) { aborts += messageOf(term) != nullptr; });
    if (aborts >= minSharedAborts)
      shared = b.newVar("abort", nullptr);
    rewriteProgram([&](Term *term) { return trim(term); });
    if (shared) {
      Var *message = b.newVar("message", nullptr);
      pass.module.body = b.let(shared, b.lam(message, abort(b.ref(message))), pass.module.body);
    }
  }

private:
  /// The message, if `term` only logs one and fails.
  Term *messageOf(Term *term) const {
    Let *let = asStrictLet(term);
    if (!let || !isa<Error>(let->body) || saturatedBuiltin(let->binding.value) != Builtin::Trace)
      return nullptr;
    ArrayRef<Term *> args = cast<Apply>(let->binding.value)->args();
    return occurrences.isAtom(args[2]) ? args[1] : nullptr;
  }

  Term *abort(Term *message) {
    return b.force(b.call(Builtin::Trace, {nullptr}, {message, b.delay(b.error(nullptr))}));
  }

  Term *trim(Term *term) {
    if (auto *match = dyn_cast<Case>(term))
      return match->hasShape() ? trimBranches(match) : nullptr;
    Term *message = messageOf(term);
    if (!message)
      return nullptr;
    pass.count("failures shortened");
    return shared ? b.apply(b.ref(shared), message) : abort(message);
  }

  Term *trimBranches(Case *match) {
    SmallVector<Term *> branches(match->branches());
    for (auto [index, branch] : llvm::enumerate(branches))
      if (isExpanded(match, index) && isa<Error>(branchBody(match, index)))
        branch = branchBody(match, index);
    while (branches.size() > 1 && isa<Error>(branches.back()))
      branches.pop_back();
    if (ArrayRef(branches) == match->branches())
      return nullptr;
    pass.count("branches trimmed");
    return b.caseOf(nullptr, match->scrutinee(), match->scrutineeType, branches);
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  Var *shared = nullptr;
};

} // namespace

PassInfo trimFailuresPass() {
  return {.name = "trim-failures",
          .summary = "Shorten the code of paths that fail",
          .run = runRewriter<Trimmer>,
          .refuses = Feature::Types};
}

} // namespace fir
