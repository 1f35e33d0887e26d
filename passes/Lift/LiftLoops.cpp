// Turns a script's self-application back into `let rec`.
//
//   let f = \s. ..s s.. in ..f f..         ==>  let rec f = delay (..force f..) in ..force f..
//   let f = \s. t in t[s := f]             ==>  let f = \s. t in f f        the Y combinator's second half
//   let twice = \s. s s in ..twice f..     ==>  ..f f..
//   let rec c = \k. k F G in ..c..         ==>  let rec f = F; g = G in ..(\k. k f g)..
//
// The first needs every use of `f` and of `s` to be a call with itself, so that `s` is always `f`. If
// the body is a function, it needs no delay. A fixpoint combinator becomes a small function with a
// loop in it, which `-specialize` then copies for each use. The last rule is how Aiken ties functions
// that call each other; F and G must be functions.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

/// The variable, if the term starts by applying one to itself.
Var *selfApplied(Term *term) {
  auto *call = dyn_cast<Apply>(term);
  return call && asVar(call->callee()) == asVar(call->args()[0]) ? asVar(call->callee()) : nullptr;
}

Lam *boundLambda(Term *term) {
  Let *let = asStrictLet(term);
  return let ? dyn_cast<Lam>(let->binding.value) : nullptr;
}

class LoopLifter : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    exposeKnots();
    const OccurrenceAnalysis occurrences(pass.module);
    walk(pass.module.body, [&](Term *term) {
      if (Var *var = selfApplied(term))
        selfCalls[var] += 2;
    });
    walk(pass.module.body, [&](Term *term) {
      planLoop(term, occurrences);
      planGroup(term, occurrences);
    });
    if (pass.hasCounted())
      rewriteProgram([&](Term *term) { return lift(term); });
  }

private:
  struct Loop {
    Var *var = nullptr;
    bool isDelayed = false;
  };

  void exposeKnots() {
    const auto &occurrences = pass.get<OccurrenceAnalysis>();
    VarMap<bool> isSelfApplied(pass.context);
    walk(pass.module.body, [&](Term *term) {
      if (Var *var = selfApplied(term))
        isSelfApplied[var] = true;
    });
    rewriteProgram([&](Term *term) -> Term * {
      if (Lam *lam = boundLambda(term); lam && isSelfApplied[lam->param] && !selfApplied(lam->body))
        foldSecondHalf(cast<Let>(term), lam);
      auto *call = dyn_cast<Apply>(term);
      auto *callee = call && asVar(call->callee())
                         ? dyn_cast<Lam>(occurrences.resolve(call->callee()))
                         : nullptr;
      if (!callee || selfApplied(callee->body) != callee->param ||
          cast<Apply>(callee->body)->args().size() != 1 || !isa<VarRef, Lam>(call->args()[0]) ||
          selfApplied(call))
        return nullptr;
      pass.count("knots exposed");
      Var *var = b.newVar(callee->param);
      return b.let(var, call->args()[0],
                   b.apply(b.apply(b.ref(var), b.ref(var)), call->args().drop_front()));
    });
  }

  void foldSecondHalf(Let *let, Lam *function) {
    Var *var = let->binding.var;
    if (!alphaEquivalent(pass.context, b.lam(var, let->body), function))
      return;
    pass.count("knots exposed");
    let->body = b.apply(b.ref(var), b.ref(var));
    // The function now also gets the values that its copy got, so what `-infer` knew is stale.
    pass.module.constantTypes.clear();
  }

  void planLoop(Term *term, const OccurrenceAnalysis &occurrences) {
    Lam *lam = boundLambda(term);
    Var *var = lam ? cast<Let>(term)->binding.var : nullptr;
    auto isOnlySelfApplied = [&](Var *x) { return occurrences.of(x).count == selfCalls[x]; };
    if (!lam || selfCalls[var] == 0 || !isOnlySelfApplied(var) || !isOnlySelfApplied(lam->param))
      return;
    pass.count("loops found");
    // A deployed script calls everything `x`.
    if (var->name.str() == "x")
      var->name = pass.context.name("loop");
    loops[var] = loops[lam->param] = {var, !isAbstraction(lam->body)};
  }

  /// `\k. k F G`, where the functions may have been named first.
  void planGroup(Term *term, const OccurrenceAnalysis &occurrences) {
    auto *group = dyn_cast<LetRec>(term);
    auto *chooser = group && group->bindings().size() == 1
                        ? dyn_cast<Lam>(group->bindings()[0].value)
                        : nullptr;
    if (!chooser || occurrences.of(chooser->param).count != 1)
      return;
    Term *body = chooser->body;
    size_t numNamed = 0;
    for (; isa<Let>(body) && isAbstraction(cast<Let>(body)->binding.value); body = bodyOf(body))
      ++numNamed;
    auto *call = dyn_cast<Apply>(body);
    auto isMember = [&](Term *arg) {
      return asVar(arg) && isAbstraction(occurrences.resolve(arg));
    };
    constexpr size_t maxMembers = 32;
    if (!call || asVar(call->callee()) != chooser->param || numNamed == 0 ||
        call->args().size() > maxMembers || !llvm::all_of(call->args(), isMember) ||
        group->bindings()[0].sort != Binding::Strict)
      return;
    pass.count("groups found");
    choosers[group->bindings()[0].var] = clone(pass.context, b.lam(chooser->param, call));
  }

  Term *lift(Term *term) {
    if (Term *chooser = asVar(term) ? choosers.lookup(asVar(term)) : nullptr)
      return clone(pass.context, chooser);
    if (isa<LetRec>(term) && choosers.lookup(bindingsOf(term)[0].var)) {
      SmallVector<Binding> members;
      for (Term *let = bodyOf(bindingsOf(term)[0].value); isa<Let>(let); let = bodyOf(let))
        members.push_back(cast<Let>(let)->binding);
      return b.letRec(members, bodyOf(term));
    }
    if (Loop loop = selfApplied(term) ? loops.lookup(selfApplied(term)) : Loop(); loop.var)
      return b.apply(loop.isDelayed ? b.force(b.ref(loop.var)) : b.ref(loop.var),
                     cast<Apply>(term)->args().drop_front());
    Lam *lam = boundLambda(term);
    Loop loop = lam ? loops.lookup(lam->param) : Loop();
    if (!loop.var)
      return nullptr;
    return b.letRec(Binding::strict(loop.var, loop.isDelayed ? b.delay(lam->body) : lam->body),
                    bodyOf(term));
  }

  /// How many uses of each variable are in a call with itself.
  VarMap<uint32_t> selfCalls{pass.context};
  VarMap<Loop> loops{pass.context};
  VarMap<Term *> choosers{pass.context};
};

} // namespace

PassInfo liftLoopsPass() {
  return {.name = "lift-loops",
          .summary = "Turn self-application into 'let rec'",
          .run = runRewriter<LoopLifter>,
          .refuses = Feature::Types | Feature::UnthunkedRecursion,
          .adds = Feature::Lets | Feature::RecursiveTerms};
}

} // namespace fir
