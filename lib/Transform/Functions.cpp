#include "fir/Transform/Functions.h"

namespace fir {

Signature::Signature(Term *function) {
  for (; isAbstraction(function); function = bodyOf(function))
    binders.push_back(function);
}

size_t Signature::positionOf(const Var *var) const {
  auto binds = [&](Term *binder) { return isa<Lam>(binder) && cast<Lam>(binder)->param == var; };
  return llvm::find_if(binders, binds) - binders.begin();
}

SmallVector<Term *> Signature::asArguments(Builder &b) const {
  SmallVector<Term *> args;
  for (size_t index = 0; index < size(); ++index)
    args.push_back(param(index) ? b.ref(param(index))
                                : b.typeArg(typeParam(index) ? typeParam(index)->type : nullptr));
  return args;
}

bool Signature::isPassedOn(size_t index, Term *arg) const {
  if (param(index))
    return asVar(arg) == param(index);
  return isa<TypeArg>(arg) &&
         (!typeParam(index) || cast<TypeArg>(arg)->type == typeParam(index)->type);
}

Type Signature::resultType(Builder &b, Type function) const {
  return function ? typeAfter(b.types, function, asArguments(b)) : nullptr;
}

Term *Signature::without(const llvm::SmallBitVector &dropped, Term *inner) const {
  for (size_t index = size(); index-- > 0;)
    if (!dropped[index])
      bodyOf(binders[index]) = std::exchange(inner, binders[index]);
  return inner;
}

Type Signature::typeWithout(Types &types, const llvm::SmallBitVector &dropped, Type result) const {
  for (size_t index = size(); result && index-- > 0;)
    if (!dropped[index])
      result = param(index) ? types.arrow(param(index)->type, result)
                            : types.forall(typeParam(index), result);
  return result;
}

Expansion::Expansion(Builder &b, Type function, size_t count) {
  while (args.size() < count) {
    function = b.types.headNormal(function);
    if (function->tag == TypeTag::Arrow) {
      Var *param = b.newVar("x", function->parts[0]);
      binders.push_back(b.lam(param, nullptr));
      args.push_back(b.ref(param));
    } else {
      TyVar *param = b.newTyVar(function->name ? function->name.str() : "A", function->binderKind);
      binders.push_back(b.tyLam(param, nullptr));
      args.push_back(b.typeArg(param->type));
    }
    function = typeAfter(b.types, function, args.back());
  }
}

Expansion::Expansion(Builder &b, ArrayRef<Term *> like) {
  for (Term *arg : like) {
    Var *param = isa<TypeArg>(arg) ? nullptr : b.newVar("x", nullptr);
    binders.push_back(param ? b.lam(param, nullptr) : b.delay(nullptr));
    args.push_back(param ? b.ref(param) : b.typeArg(nullptr));
  }
}

Term *Expansion::around(Term *body) const {
  for (Term *binder : llvm::reverse(binders))
    bodyOf(binder) = std::exchange(body, binder);
  return body;
}

bool Function::canLose(const Signature &signature, const llvm::SmallBitVector &dropped) const {
  int first = dropped.find_first_unset();
  return isa<Let>(let) || !var()->type || !signature.param(0) ||
         (first >= 0 && signature.param(first));
}

Term *Redirections::redirectCall(Builder &b, const Thunks &thunks, Apply *call) const {
  auto found = changes.find(call);
  if (found == changes.end())
    return nullptr;
  const auto &[var, dropped, isDelayed] = found->second;
  SmallVector<Term *> kept;
  for (auto [index, arg] : llvm::enumerate(call->args()))
    if (index >= dropped.size() || !dropped[index])
      kept.push_back(arg);
  Term *callee = asVar(call->callee()) == var ? call->callee() : b.ref(var);
  return b.apply(isDelayed ? thunks.force(callee) : callee, kept);
}

namespace {

class SelfApplicationFinder {
public:
  void visit(Term *term) {
    if (auto *lam = dyn_cast<Lam>(term)) {
      wholes.try_emplace(lam->param, nullptr);
    } else if (auto *match = dyn_cast<Case>(term)) {
      for (unsigned index = 0; index < match->branches().size(); ++index)
        if (isExpanded(match, index))
          for (Var *field : branchFields(match, index))
            wholes[field] = sourceOf(match->scrutinee());
    } else if (auto *let = dyn_cast<Let>(term); let && let->binding.bindsTerm()) {
      definitions[let->binding.var] = let->binding.value;
    } else if (auto *call = dyn_cast<Apply>(term)) {
      for (Var *called = sourceOf(call->callee()); wholes.contains(called); called = wholes[called])
        isFound |= llvm::any_of(call->args(), [&](Term *arg) { return holds(arg, called); });
    }
  }

  bool isFound = false;

private:
  /// Looks through names and `unwrap`, and through what only passes types.
  Term *strip(Term *term) const {
    while (true) {
      auto *call = dyn_cast<Apply>(term);
      if (auto *unwrap = dyn_cast<Unwrap>(term))
        term = unwrap->value;
      else if (call && llvm::all_of(call->args(), llvm::IsaPred<TypeArg>))
        term = call->callee();
      else if (Term *definition = definitions.lookup(asVar(term)))
        term = definition;
      else
        return term;
    }
  }

  Var *sourceOf(Term *term) const { return asVar(strip(term)); }

  bool holds(Term *arg, Var *var, unsigned depth = 2) const {
    arg = strip(arg);
    bool found = asVar(arg) == var;
    if (depth > 0 && isa<Constr, Wrap>(arg))
      forEachChild(arg, [&](Term *part) { found |= holds(part, var, depth - 1); });
    return found;
  }

  /// The parameters and their fields, each with what it is a field of.
  llvm::SmallDenseMap<Var *, Var *, 16> wholes;
  llvm::SmallDenseMap<Var *, Term *, 16> definitions;
};

struct FunctionFinder {
  void visit(Term *term) { term->mayHaveChildren() ? visitCompound(term) : noteEscape(term); }
  void visitCompound(Term *term);

  Function *find(Term *term) {
    uint32_t number = asVar(term) ? numbers.lookup(asVar(term)) : 0;
    return number != 0 ? &all[number - 1] : nullptr;
  }

  /// For a term that is not being called. Does nothing unless it names a function.
  void noteEscape(Term *term) {
    if (Function *function = find(term)) {
      function->escapes = true;
      if (Binding *member = openMembers.lookup(function->let))
        function->escapesInto.push_back(member);
    }
  }

  /// One more than the index in `all`.
  VarMap<uint32_t> numbers;
  /// For each `let rec` that encloses the place being visited, the member that does.
  DenseMap<Term *, Binding *> openMembers{};
  std::vector<Function> all{};
  SmallVector<uint32_t, 0> finished{};
};

void FunctionFinder::visitCompound(Term *term) {
  checkStack();
  for (; isa<Lam, TyLam, Let, LetRec>(term); term = bodyOf(term)) {
    for (Binding &binding : bindingsOf(term))
      if (binding.sort == Binding::Strict && isAbstraction(binding.value)) {
        all.push_back({&binding, term});
        numbers[binding.var] = all.size();
      }
    for (Binding &binding : bindingsOf(term)) {
      if (!binding.bindsTerm())
        continue;
      if (isa<LetRec>(term))
        openMembers[term] = &binding;
      visit(binding.value);
      if (isa<LetRec>(term))
        openMembers.erase(term);
      if (uint32_t number = numbers.lookup(binding.var))
        finished.push_back(number);
    }
  }
  auto *apply = dyn_cast<Apply>(term);
  Function *called = apply ? find(apply->callee()) : nullptr;
  bool isCall = called && fitsAbstractions(apply->args(), called->binding->value);
  if (isCall)
    called->calls.push_back({apply, openMembers.lookup(called->let)});
  else
    noteEscape(term);
  for (Term *child : isCall ? apply->args() : term->trailingChildren())
    visit(child);
}

} // namespace

bool appliesParameterToItself(Term *function) {
  SelfApplicationFinder finder;
  walk(function, [&](Term *term) { finder.visit(term); });
  return finder.isFound;
}

std::vector<Function> findFunctions(Module &module) {
  FunctionFinder finder{VarMap<uint32_t>(*module.context)};
  finder.visit(module.body);
  std::vector<Function> ordered;
  ordered.reserve(finder.all.size());
  for (uint32_t number : finder.finished)
    ordered.push_back(std::move(finder.all[number - 1]));
  return ordered;
}

} // namespace fir
