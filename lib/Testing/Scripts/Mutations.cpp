// Small changes to a finished script, which take no care to keep it well typed. A pass that matches
// the usual form of something then meets a form that differs from it in one place.

#include "Testing/Scripts/Notation.h"
#include "Testing/Scripts/ScriptGenerator.h"

#include "llvm/ADT/MapVector.h"

namespace fir {

void ScriptGenerator::mutate(Term *&root) {
  size_t wanted = random.below(sizeOf(root));
  bool isDone = false;
  auto visit = [&](auto &self, Term *&slot) -> void {
    // A force cannot be replaced like a term, so the next node is mutated instead.
    if (wanted > 0)
      --wanted;
    else if (!isa<TypeArg>(slot) && !std::exchange(isDone, true))
      slot = mutated(slot);
    if (isDone)
      return;
    auto *lam = dyn_cast<Lam>(slot);
    if (lam)
      scope.push_back(lam->param);
    forEachChild(slot, [&](Term *&child) { self(self, child); });
    joinSpine(b.context, slot);
    scope.pop_back_n(lam ? 1 : 0);
  };
  visit(visit, root);
}

Term *ScriptGenerator::mutated(Term *original) {
  Var *var = b.newVar("y", nullptr);
  if (random.oneIn(3)) {
    switch (random.below(9)) {
    case 0:
      return b.force(original);
    case 1:
      return b.delay(original);
    case 2:
      return b.lam(var, original);
    case 3:
      return b.apply(original, leaf(anySort()));
    case 4:
      return b.lam(var, b.apply(original, b.ref(var)));
    case 5:
      return b.apply(b.lam(var, original), term(anySort(), 3));
    case 6:
      return leaf(anySort());
    default:
      return traced(original);
    }
  }
  switch (original->kind()) {
  case TermKind::VarRef: {
    // Often a variable bound nearby, such as `y` for `x` in `\x y. x`.
    ArrayRef<Var *> nearest = ArrayRef(scope).take_back(random.oneIn(2) ? 3 : scope.size());
    return random.oneIn(4) ? anyValue() : b.ref(random.pick(nearest));
  }
  case TermKind::Literal:
    return constant(random.oneIn(4) ? asConstant(original)->type() : random.pick(operands));
  case TermKind::BuiltinRef: {
    // The next or previous built-in in the table, which tends to take similar arguments.
    auto tag = unsigned(cast<BuiltinRef>(original)->builtin());
    return b.builtin(Builtin((tag + (random.oneIn(2) ? 1 : numBuiltins - 1)) % numBuiltins));
  }
  case TermKind::Lam: {
    Cloner cloner(b.context);
    cloner.replace(cast<Lam>(original)->param, leaf(anySort()));
    Term *body = cloner.clone(bodyOf(original));
    return random.oneIn(3) ? body : b.delay(body);
  }
  case TermKind::TyLam:
    return random.oneIn(2) ? bodyOf(original) : b.lam(var, bodyOf(original));
  case TermKind::Error:
    return leaf(anySort());
  default:
    return withOtherOperands(original);
  }
}

/// Drops, adds, swaps or replaces an argument, a force, a field or a branch.
Term *ScriptGenerator::withOtherOperands(Term *original) {
  auto *constr = dyn_cast<Constr>(original);
  auto *match = dyn_cast<Case>(original);
  SmallVector<Term *> parts(constr  ? constr->fields()
                            : match ? match->branches()
                                    : cast<Apply>(original)->args());
  uint64_t tag = constr ? constr->tag : 0;
  auto another = [&](bool mayForce) {
    return mayForce && isa<Apply>(original) && random.oneIn(2) ? b.typeArg(nullptr)
           : match && random.oneIn(3)                          ? b.error(nullptr)
                                                               : leaf(anySort());
  };
  size_t place = random.below(std::max<size_t>(parts.size(), 1));
  switch (parts.empty() ? 0 : random.below(constr ? 5 : 4)) {
  case 0: {
    Term *added = another(true);
    parts.insert(parts.begin() + random.below(parts.size() + 1), added);
    break;
  }
  case 1:
    parts.erase(parts.begin() + place);
    break;
  case 2:
    std::swap(parts[place], parts[(place + 1) % parts.size()]);
    break;
  case 3:
    parts[place] = another(!isa<TypeArg>(parts[place]));
    break;
  default:
    tag = random.below(4);
  }
  return constr  ? b.constr(nullptr, tag, parts)
         : match ? b.caseOf(nullptr, match->scrutinee(), nullptr, parts)
                 : b.apply(cast<Apply>(original)->callee(), parts);
}

/// Forces each built-in once, at the top, as Aiken and Plutarch do. This keeps the behaviour.
Term *ScriptGenerator::withBuiltinsNamed(Term *root) {
  llvm::SmallMapVector<unsigned, Var *, 8> names;
  rewrite(b.context, root, [&](Term *part) -> Term * {
    auto *call = dyn_cast<Apply>(part);
    auto *callee = call ? dyn_cast<BuiltinRef>(call->callee()) : nullptr;
    size_t numForces = callee ? infoOf(callee->builtin()).typeArity : 0;
    if (numForces == 0 || call->args().size() < numForces ||
        !llvm::all_of(call->args().take_front(numForces), llvm::IsaPred<TypeArg>))
      return nullptr;
    Var *&name = names[unsigned(callee->builtin())];
    name = name ? name : b.newVar("builtin", nullptr);
    return b.apply(b.ref(name), call->args().drop_front(numForces));
  });
  for (auto [builtin, name] : names)
    root = b.apply(b.lam(name, root), forcedBuiltin(b, Builtin(builtin)));
  return root;
}

} // namespace fir
