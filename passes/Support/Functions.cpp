#include "Support/Functions.h"

namespace fir {

Signature::Signature(Term *function) {
  for (; isAbstraction(function); function = bodyOf(function))
    binders.push_back(function);
}

bool Signature::isPolymorphic() const {
  return llvm::any_of(
      binders, [](Term *binder) { return isa<TyLam>(binder) && cast<TyLam>(binder)->param; });
}

Term *Signature::without(const llvm::SmallBitVector &dropped, Term *inner) const {
  for (size_t index = size(); index-- > 0;)
    if (!dropped[index])
      bodyOf(binders[index]) = std::exchange(inner, binders[index]);
  return inner;
}

Type Signature::typeWithout(Types &types, const llvm::SmallBitVector &dropped,
                            Type function) const {
  if (!function)
    return nullptr;
  SmallVector<Type> kept;
  for (size_t index = 0; index < size(); ++index) {
    function = types.headNormal(function)->parts[1];
    if (!dropped[index])
      kept.push_back(param(index)->type);
  }
  return types.arrows(kept, function);
}

SmallVector<Term *> argsWithout(Apply *call, const llvm::SmallBitVector &dropped) {
  SmallVector<Term *> kept;
  for (auto [index, arg] : llvm::enumerate(call->args()))
    if (index >= dropped.size() || !dropped[index])
      kept.push_back(arg);
  return kept;
}

namespace {

struct FunctionFinder {
  void visit(Term *term);
  Function *find(Term *term);

  /// One more than the index in `all`.
  VarMap<uint32_t> numbers;
  VarMap<bool> isOpen;
  std::vector<Function> all{};
  SmallVector<uint32_t, 0> finished{};
};

Function *FunctionFinder::find(Term *term) {
  uint32_t number = asVar(term) ? numbers[asVar(term)] : 0;
  return number != 0 ? &all[number - 1] : nullptr;
}

void FunctionFinder::visit(Term *term) {
  checkStack();
  for (; isa<Let, LetRec>(term); term = bodyOf(term)) {
    for (Binding &binding : bindingsOf(term))
      if (binding.sort == Binding::Strict && isAbstraction(binding.value)) {
        all.push_back({&binding, term});
        numbers[binding.var] = all.size();
      }
    for (Binding &binding : bindingsOf(term)) {
      if (!binding.bindsTerm())
        continue;
      isOpen[binding.var] = true;
      visit(binding.value);
      isOpen[binding.var] = false;
      if (uint32_t number = numbers[binding.var])
        finished.push_back(number);
    }
  }
  auto *apply = dyn_cast<Apply>(term);
  if (Function *called = apply ? find(apply->callee()) : nullptr) {
    called->calls.push_back({apply, isOpen[called->var()]});
    for (Term *arg : apply->args())
      visit(arg);
  } else if (Function *passed = find(term)) {
    passed->escapes = true;
    passed->escapesInside |= isOpen[passed->var()];
  } else {
    forEachChild(term, [&](Term *child) { visit(child); });
  }
}

} // namespace

std::vector<Function> findFunctions(Module &module) {
  FunctionFinder finder{VarMap<uint32_t>(*module.context), VarMap<bool>(*module.context)};
  finder.visit(module.body);
  std::vector<Function> ordered;
  ordered.reserve(finder.all.size());
  for (uint32_t number : finder.finished)
    ordered.push_back(std::move(finder.all[number - 1]));
  return ordered;
}

} // namespace fir
