// Tries smaller terms in each place, from the root down, until a whole sweep finds none.

#include "Testing/Reducer.h"

#include "Eval/Samples.h"
#include "Sema/Checker.h"
#include "fir/IR/Walk.h"

namespace fir {
namespace {

class Reducer {
public:
  Reducer(Module &module, function_ref<bool(const Module &)> isInteresting)
      : module(module), b(*module.context), isInteresting(isInteresting) {}

  void run() {
    isWellTyped(types);
    do {
      progressed = false;
      visit(module.body);
    } while (progressed);
    // The last candidate that was refused has left its types in the module.
    isWellTyped(types);
  }

private:
  bool isWellTyped(DenseMap<Term *, Type> &observed) {
    Checker checker(b.context);
    checker.observed = &observed;
    // Make the checker find each scrutinee's type again, since a replacement may change it.
    walk(module.body, [](Term *term) {
      if (auto *match = dyn_cast<Case>(term))
        match->scrutineeType = nullptr;
    });
    return bool(attempt([&] { module.type = checker.synthesize(module.body); }));
  }

  bool tryReplacing(Term *&slot, Term *candidate) {
    Term *original = std::exchange(slot, candidate);
    DenseMap<Term *, Type> observed;
    if (isWellTyped(observed) && isInteresting(module)) {
      types = std::move(observed);
      return progressed = true;
    }
    slot = original;
    return false;
  }

  /// The terms to try in place of `term`. Each is smaller or is a simpler leaf, so reduction ends.
  SmallVector<Term *> candidates(Term *term) {
    SmallVector<Term *> result;
    Type type = b.types.normal(types.lookup(term));
    if (isa<TypeArg, Literal>(term))
      return result;
    if (type && isConstantType(type)) {
      Random random(0);
      const Constant *simplest = type->is(BuiltinType::Integer)
                                     ? b.context.constants.integer(0)
                                     : sampleConstant(b.context.constants, type, random, 0);
      if (simplest)
        result.push_back(b.literal(simplest));
    }
    if (type && !isa<Error>(term))
      result.push_back(b.error(types.lookup(term)));
    forEachChild(term, [&](Term *child) {
      if (isa<TypeArg>(child))
        return;
      result.push_back(child);
      // Also try the child without its lambdas, since a branch has one for each field, or a delay.
      Term *inner = child;
      while (isa<Lam, TyLam>(inner))
        inner = bodyOf(inner);
      if (inner != child)
        result.push_back(inner);
    });
    MutableArrayRef<Binding> bindings = bindingsOf(term);
    for (size_t index = 0; bindings.size() > 1 && index < bindings.size(); ++index) {
      SmallVector<Binding> fewer(bindings);
      fewer.erase(fewer.begin() + index);
      result.push_back(b.letRec(fewer, bodyOf(term)));
    }
    return result;
  }

  /// Shrinks a let's body first, so that bindings which become unused are dropped whole.
  void visit(Term *&slot) {
    while (llvm::any_of(candidates(slot),
                        [&](Term *candidate) { return tryReplacing(slot, candidate); })) {
    }
    if (isa<Let, LetRec>(slot)) {
      checkStack();
      visit(bodyOf(slot));
      if (tryReplacing(slot, bodyOf(slot)))
        return;
      for (Binding &binding : bindingsOf(slot))
        if (binding.bindsTerm())
          visit(binding.value);
      return;
    }
    forEachChild(slot, [&](Term *&child) { visit(child); });
  }

  Module &module;
  Builder b;
  function_ref<bool(const Module &)> isInteresting;
  /// As the checker records them. It leaves out the inner lambda of `\x. \y. t`.
  DenseMap<Term *, Type> types;
  bool progressed = false;
};

} // namespace

void reduce(Module &module, function_ref<bool(const Module &)> isInteresting) {
  Reducer(module, isInteresting).run();
}

} // namespace fir
