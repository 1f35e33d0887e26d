// Makes every recursive term binding a function, so that a strict fixpoint can take it (Figure 9).
//
//   let rec x : T = ..x.. in t
//     ==>  let rec x' : unit -> T = \u : unit. ..x' ().. in let x : T = x' () in t
//
// This is exactly the semantics of `let rec`: a use from inside the group evaluates the right-hand
// side again, and the new lets evaluate the strict ones once, in order, for the body.

#include "GroupRewriter.h"

namespace fir {
namespace {

class Thunker final : public GroupRewriter {
public:
  Thunker(PassContext &pass, bool keepsTypeAbstractions)
      : GroupRewriter(pass), keepsTypeAbstractions(keepsTypeAbstractions) {}

private:
  Term *rewriteGroup(LetRec *group) override {
    bool isErased = pass.module.isErased;
    SmallVector<Binding, 0> originals;
    SmallVector<Binding *, 0> thunked;
    for (Binding &binding : group->bindings()) {
      if (!binding.bindsTerm())
        continue;
      if (keepsTypeAbstractions ? isAbstraction(binding.value) : isa<Lam>(binding.value)) {
        // Evaluating a lambda again changes nothing.
        pass.count("lazy lambdas made strict",
                   std::exchange(binding.sort, Binding::Strict) == Binding::Lazy);
        continue;
      }
      Var *thunk = b.newVar((binding.name().str() + "'").str(),
                            b.types.arrow(b.types.unit(), binding.var->type));
      auto call = [&] {
        return isErased ? b.force(b.ref(thunk)) : b.apply(b.ref(thunk), b.unit());
      };
      replaceInside(binding.var, call());
      originals.push_back(binding);
      originals.back().value = call();
      binding = Binding::strict(thunk, binding.value);
      thunked.push_back(&binding);
    }
    visitMembers(group);
    for (Binding *binding : thunked)
      binding->value =
          isErased ? b.delay(binding->value) : b.lam(b.newVar("u", b.types.unit()), binding->value);
    group->body = b.lets(originals, group->body);
    pass.count("bindings thunked", thunked.size());
    return group;
  }

  bool keepsTypeAbstractions;
};

} // namespace

bool thunkRecursion(PassContext &pass, bool keepsTypeAbstractions) {
  return Thunker(pass, keepsTypeAbstractions).run();
}

PassInfo thunkRecPass() {
  return {.name = "thunk-rec",
          .summary = "Turn recursive bindings that are not lambdas into functions of unit",
          .run = [](PassContext &pass) { return thunkRecursion(pass, pass.module.isErased); },
          .removes = Feature::UnthunkedRecursion,
          .isRequired = true};
}

} // namespace fir
