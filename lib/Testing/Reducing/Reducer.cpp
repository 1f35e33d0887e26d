// Tries smaller terms in each place, from the root down. Typed programs and untyped terms differ in
// which terms are tried, and in what makes the result valid.

#include "Testing/Reducer.h"

#include "Eval/Samples.h"
#include "Sema/Checker.h"
#include "fir/IR/Walk.h"
#include "fir/Transform/Variables.h"

namespace fir {
namespace {

template <typename Parts, typename Rebuild>
void addWithoutEach(Parts parts, SmallVectorImpl<Term *> &result, Rebuild rebuild) {
  for (size_t index = 0; index < parts.size(); ++index) {
    auto rest = llvm::to_vector(parts);
    rest.erase(rest.begin() + index);
    result.push_back(rebuild(rest));
  }
}

class Reducer {
public:
  virtual ~Reducer() = default;

  /// Visits each place once, and returns whether anything was replaced.
  bool sweep(Term *&root) {
    progressed = false;
    visit(root);
    return progressed;
  }

private:
  /// The terms to try in place of `term`. Each is smaller or is a simpler leaf, so reduction ends.
  virtual SmallVector<Term *> candidates(Term *term) = 0;
  /// Whether the whole term, with a candidate in its place, is valid and interesting.
  virtual bool accepts() = 0;

  bool tryReplacing(Term *&slot, Term *candidate) {
    Term *original = std::exchange(slot, candidate);
    if (accepts())
      return progressed = true;
    slot = original;
    return false;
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

  bool progressed = false;
};

class TypedReducer final : public Reducer {
public:
  TypedReducer(Module &module, function_ref<bool(const Module &)> isInteresting)
      : module(module), b(*module.context), isInteresting(isInteresting) {}

  void run() {
    isWellTyped(types);
    while (sweep(module.body)) {
    }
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

  bool accepts() override {
    DenseMap<Term *, Type> observed;
    if (!isWellTyped(observed) || !isInteresting(module))
      return false;
    types = std::move(observed);
    return true;
  }

  SmallVector<Term *> candidates(Term *term) override {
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
    if (ArrayRef<Binding> bindings = bindingsOf(term); bindings.size() > 1)
      addWithoutEach(bindings, result,
                     [&](ArrayRef<Binding> rest) { return b.letRec(rest, bodyOf(term)); });
    return result;
  }

  Module &module;
  Builder b;
  function_ref<bool(const Module &)> isInteresting;
  /// As the checker records them. It leaves out the inner lambda of `\x. \y. t`.
  DenseMap<Term *, Type> types;
};

class UntypedReducer final : public Reducer {
public:
  UntypedReducer(Context &context, Term *&root, function_ref<bool()> isInteresting)
      : b(context), root(root), isInteresting(isInteresting) {}

private:
  bool accepts() override { return freeVariables(root).empty() && isInteresting(); }

  SmallVector<Term *> candidates(Term *term) override {
    const Constant *constant = asConstant(term);
    if (isa<TypeArg>(term) || (constant && constant->int64() == 0))
      return {};
    SmallVector<Term *> result{b.integer(0)};
    if (!term->mayHaveChildren())
      return result;
    result.append({b.error(nullptr), b.boolean(false), b.boolean(true)});
    forEachChild(term, [&](Term *child) {
      for (; !isa<TypeArg>(child); child = bodyOf(child)) {
        result.push_back(child);
        if (!isa<Lam, TyLam>(child))
          break;
      }
    });
    if (auto *call = dyn_cast<Apply>(term)) {
      addWithoutEach(call->args(), result,
                     [&](ArrayRef<Term *> rest) { return b.apply(call->callee(), rest); });
      if (Term *reduced = betaReduceFirst(call); reduced && sizeOf(reduced) < sizeOf(term))
        result.push_back(reduced);
    } else if (auto *constr = dyn_cast<Constr>(term)) {
      addWithoutEach(constr->fields(), result,
                     [&](ArrayRef<Term *> rest) { return b.constr(nullptr, constr->tag, rest); });
    } else if (auto *match = dyn_cast<Case>(term)) {
      addWithoutEach(match->branches(), result, [&](ArrayRef<Term *> rest) {
        return b.caseOf(nullptr, match->scrutinee(), nullptr, rest);
      });
    }
    return result;
  }

  /// Turns `(\x. t) a` into `t` with `a` in place of `x`. Null for any other call.
  Term *betaReduceFirst(Apply *call) {
    auto *lam = dyn_cast<Lam>(call->callee());
    if (!lam || isa<TypeArg>(call->args()[0]))
      return nullptr;
    Cloner cloner(b.context);
    cloner.replace(lam->param, call->args()[0]);
    return b.apply(cloner.clone(lam->body), call->args().drop_front());
  }

  Builder b;
  Term *&root;
  function_ref<bool()> isInteresting;
};

} // namespace

void reduce(Module &module, function_ref<bool(const Module &)> isInteresting) {
  TypedReducer(module, isInteresting).run();
}

bool reduceUntyped(Context &context, Term *&term, function_ref<bool()> isInteresting) {
  return UntypedReducer(context, term, isInteresting).sweep(term);
}

} // namespace fir
