// Lifts out of a loop the arguments that it only passes on.
//
//   let rec map = \f xs. ..map f ys.. in t
//     ==>  let map = \f. let rec go = \xs. ..go ys.. in go in t
//
// The loop passes less, and the outer function is no longer recursive, so it can be inlined or
// specialized. Only values are moved.

#include "Passes.h"
#include "Support/Functions.h"

namespace fir {
namespace {

/// The parameters that every recursive call passes unchanged. One is always left to the loop.
llvm::SmallBitVector findStatic(const Function &function, const Signature &signature) {
  llvm::SmallBitVector isStatic(signature.size(), true);
  size_t fewest = signature.size();
  for (Function::Call call : function.calls) {
    if (!call.isRecursive)
      continue;
    ArrayRef<Term *> args = call.apply->args().take_front(signature.size());
    fewest = std::min(fewest, args.size());
    for (auto [index, arg] : llvm::enumerate(args))
      if (signature.param(index) ? asVar(arg) != signature.param(index) : !isa<TypeArg>(arg))
        isStatic.reset(index);
  }
  isStatic.reset(fewest, signature.size());
  if (isStatic.all())
    isStatic.reset(signature.size() - 1);
  return isStatic;
}

class Lifter {
public:
  explicit Lifter(PassContext &pass) : pass(pass), b(pass.context) {}

  bool run() {
    for (Function &function : findFunctions(pass.module))
      if (isa<LetRec>(function.let) && bindingsOf(function.let).size() == 1 &&
          !function.escapesInside)
        plan(function);
    if (!pass.hasCounted())
      return false;
    rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
      auto found = loops.find(term);
      if (found == loops.end())
        return nullptr;
      b.loc = term->loc;
      const Loop &loop = plans[found->second];
      auto *call = dyn_cast<Apply>(term);
      return call ? b.apply(b.ref(loop.var), argsWithout(call, loop.isStatic))
                  : split(cast<LetRec>(term), loop);
    });
    return true;
  }

private:
  struct Loop {
    Var *var;
    llvm::SmallBitVector isStatic;
  };

  void plan(Function &function) {
    Signature signature(function.binding->value);
    llvm::SmallBitVector isStatic = findStatic(function, signature);
    // Delays alone are for `-dead-args`.
    if (signature.isPolymorphic() ||
        llvm::none_of(isStatic.set_bits(), [&](size_t at) { return signature.param(at); }))
      return;
    pass.count("parameters lifted", isStatic.count());
    Var *loop = b.newVar(function.var());
    loop->type = signature.typeWithout(b.types, isStatic, loop->type);
    loops[function.let] = plans.size();
    for (Function::Call call : function.calls)
      if (call.isRecursive)
        loops[call.apply] = plans.size();
    plans.push_back({loop, isStatic});
  }

  /// The outer function takes the parameters up to the last static one.
  Term *split(LetRec *group, const Loop &loop) {
    Binding binding = group->bindings()[0];
    Signature signature(binding.value);
    // Null stands for a delay.
    SmallVector<Var *> params;
    SmallVector<Term *> passed;
    for (int index = 0; index <= loop.isStatic.find_last(); ++index) {
      Var *param = signature.param(index);
      if (!loop.isStatic[index]) {
        param = param ? b.newVar(param) : nullptr;
        passed.push_back(param ? b.ref(param) : b.typeArg(nullptr));
      }
      params.push_back(param);
    }
    Term *inner = signature.without(loop.isStatic, signature.body());
    Term *outer = b.letRec(Binding::strict(loop.var, inner), b.apply(b.ref(loop.var), passed));
    for (Var *param : llvm::reverse(params))
      outer = param ? b.lam(param, outer) : b.delay(outer);
    return b.let(binding.var, outer, group->body);
  }

  PassContext &pass;
  Builder b;
  std::vector<Loop> plans;
  /// The groups to split and their recursive calls, each with its index in `plans`.
  DenseMap<Term *, size_t> loops;
};

} // namespace

PassInfo staticArgsPass() {
  return {.name = "static-args",
          .summary = "Lift arguments that do not change out of a recursive function",
          .run = [](PassContext &pass) { return Lifter(pass).run(); }};
}

} // namespace fir
