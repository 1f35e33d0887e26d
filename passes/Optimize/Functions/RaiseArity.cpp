// Gives a function the parameters of the functions that it returns.
//
//   let f = \x. case x [\s. t, g] in ..f a b..  ==>  let f = \x s. (case x [\s. t, g]) s in ..f a b..
//
// `-beta` then carries the argument to the lambdas, and what they captured is in plain sight.
//
// The work before the lambdas now waits for the new arguments. That repeats no work and moves no
// effect if every call passes them at once, as atoms, or else if that work is cheap. A recursive
// call may lack them where it is the result, or where the returned function goes on to call it.

#include "fir/Transform/Ends.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Motion.h"
#include "fir/Transform/Rewriter.h"
#include "fir/Transform/Work.h"

namespace fir {
namespace {

class ArityRaiser : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    // Decide first, since raising an arity moves effects that other decisions rest on.
    SmallVector<std::pair<Binding *, ArrayRef<Term *>>, 0> chosen;
    for (const Function &function : findFunctions(pass.module))
      if (ArrayRef<Term *> extra = findExtra(function); !extra.empty())
        chosen.emplace_back(function.binding, extra);
    for (auto [binding, extra] : chosen)
      raise(*binding, extra);
  }

private:
  /// How many arguments an end takes before it does anything.
  size_t waitsFor(Term *end) const {
    end = occurrences.resolve(end);
    if (isAbstraction(end))
      return Signature(end).size();
    size_t arity = effects.arityOf(calleeOf(end));
    return arity - std::min(arity, argsOf(end).size());
  }

  /// The further arguments that the function should take, as one call passes them. Empty if there are none.
  ArrayRef<Term *> findExtra(const Function &function) {
    Signature signature(function.binding->value);
    auto passesMore = [&](Function::Call call) {
      return call.apply->args().size() > signature.size();
    };
    std::optional<Ends> ends = llvm::any_of(function.calls, passesMore)
                                   ? Ends::of(signature.body(), effects)
                                   : std::nullopt;
    if (!ends)
      return {};
    size_t count = 0;
    size_t fewest = SIZE_MAX;
    for (Term **end : ends->returning) {
      count = std::max(count, waitsFor(*end));
      fewest = std::min(fewest, waitsFor(*end));
    }
    // Once the function has more parameters, its recursive calls lack arguments and do nothing. That is safe
    // if they were pure, and if none of them is itself the result.
    bool skipsRecursion = fewest > 0 && effects.of(signature.body()).isPure();
    bool isCheapWork =
        isCheap(signature.body(), occurrences, effects, skipsRecursion ? function.var() : nullptr);
    if (count == 0 || (function.escapes && !isCheapWork))
      return {};
    // Take no more arguments than every end waits for, since what it does after those need not be cheap.
    if (isCheapWork)
      count = std::min(count, std::max<size_t>(fewest, 1));
    ArrayRef<Term *> extra;
    bool isAlwaysApplied = !function.escapes;
    for (Function::Call call : function.calls) {
      if (!passesMore(call)) {
        if (!isCheapWork &&
            !(call.member == function.binding && call.apply->args().size() == signature.size() &&
              isCompleted(call.apply, *ends, count)))
          return {};
        isAlwaysApplied &= !isCheapWork && llvm::any_of(ends->returning, [&](Term **end) {
          return *end == call.apply;
        });
        continue;
      }
      ArrayRef<Term *> earlier =
          std::exchange(extra, call.apply->args().drop_front(signature.size()).take_front(count));
      for (auto [a, b] : llvm::zip(earlier, extra))
        if (isa<TypeArg>(a) != isa<TypeArg>(b))
          return {};
      if (!isCheapWork)
        extra = extra.take_while([&](Term *arg) { return occurrences.isAtom(arg); });
      count = extra.size();
    }
    extra = extra.take_front(count);
    // In a script, an end may not be a function at all. Raising the arity must not hide that from a caller
    // who would have seen the value itself.
    auto takesExtra = [&](Term **end) { return takes(*end, extra); };
    bool failsAlike = pass.module.isTypable || (isAlwaysApplied && !isCheapWork) ||
                      llvm::all_of(ends->returning, takesExtra);
    return failsAlike ? extra : ArrayRef<Term *>();
  }

  bool takes(Term *end, ArrayRef<Term *> args) const {
    end = occurrences.resolve(end);
    if (isAbstraction(end))
      return args.size() <= Signature(end).size() && fitsAbstractions(args, end);
    SmallVector<Term *> all(argsOf(end));
    llvm::append_range(all, args);
    return effects.numFitting(calleeOf(end), all) == all.size();
  }

  /// Whether a recursive call is sure to get more arguments. `count` is lowered to how many.
  bool isCompleted(Apply *call, const Ends &ends, size_t &count) {
    if (llvm::any_of(ends.returning, [&](Term **end) { return *end == call; }))
      return true;
    const auto *found = llvm::find_if(ends.way, [&](Term *step) {
      return asStrictLet(step) && cast<Let>(step)->binding.value == call;
    });
    if (found == ends.way.end())
      return false;
    Var *result = cast<Let>(*found)->binding.var;
    Term **last = &bodyOf(*found);
    while (isa<Let, LetRec>(*last))
      last = &bodyOf(*last);
    if (!isa<Lam>(*last) || occurrences.of(result).count != 1 || effects.of(call).mayLog())
      return false;
    count = std::min<size_t>(count, 1);
    // The call will run only once it has its argument, so nothing on the way there may log.
    Motion motion(effects, result, effects.of(call));
    return motion.crosses(bodyOf(*found)) && motion.reaches(bodyOf(*last)) &&
           motion.isCalledWithAtom(occurrences);
  }

  void raise(Binding &binding, ArrayRef<Term *> extra) {
    pass.count("parameters added", extra.size());
    pass.remark(binding.loc(), "gave {} the parameters of the function that it returns",
                binding.var);
    Signature signature(binding.value);
    b.loc = signature.body()->loc;
    Expansion expansion =
        pass.module.isErased
            ? Expansion(b, extra)
            : Expansion(b, signature.resultType(b, binding.var->type), extra.size());
    signature.body() = expansion.around(b.apply(signature.body(), expansion.args));
  }

  EffectAnalysis &effects = pass.get<EffectAnalysis>();
  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
};

} // namespace

PassInfo raiseArityPass() {
  return {.name = "raise-arity",
          .summary = "Give a function the parameters of the functions that it returns",
          .run = runRewriter<ArityRaiser>,
          .adds = 0};
}

} // namespace fir
