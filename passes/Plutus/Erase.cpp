// Erases the types, which leaves Untyped Plutus Core with lets.
//
//   /\X. t  ==>  delay t        t {T}  ==>  force t        wrap F T t, unwrap t, let X = T in t ==>
//   t
//
// A `constr` or `case` keeps the shape of its type, so that later passes know how many fields each
// branch takes. The module keeps what its type said about its caller.

#include "Passes.h"
#include "fir/Sema/Check.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

/// Whether a node for which `matches` holds is within the type.
bool contains(Type root, function_ref<bool(Type)> matches) {
  llvm::DenseSet<Type> seen;
  for (SmallVector<Type> pending{root}; !pending.empty();) {
    Type type = pending.pop_back_val();
    if (matches(type))
      return true;
    if (seen.insert(type).second)
      llvm::append_range(pending, type->parts);
  }
  return false;
}

void describeBoundary(Module &module) {
  // An earlier lowering may have unveiled part of the type.
  check(module).take();
  Type type = module.context->types.normal(module.type);
  module.exchangesSums = contains(type, [](Type part) { return part->tag == TypeTag::Sum; });
  // A variable of higher kind can stand for a function type too, but the program cannot call that.
  auto holdsCode = [](Type part) {
    return part->tag == TypeTag::Arrow || part->tag == TypeTag::Forall;
  };
  SmallVector<Type> exchanged;
  for (; holdsCode(type); type = type->parts.back())
    if (type->tag == TypeTag::Arrow)
      exchanged.push_back(type->parts[0]);
  exchanged.push_back(type);
  module.receivesFunctions = contains(module.context->types.product(exchanged), holdsCode);
}

class Eraser {
public:
  explicit Eraser(Types &types) : types(types) {}

  Term *erase(Term *term) {
    if (auto *wrap = dyn_cast<Wrap>(term))
      return wrap->value;
    if (auto *unwrap = dyn_cast<Unwrap>(term))
      return unwrap->value;
    if (auto *let = dyn_cast<Let>(term); let && let->binding.sort == Binding::TypeDef)
      return let->body;
    if (auto *constr = dyn_cast<Constr>(term)) {
      constr->type = shapeOf(constr->type);
    } else if (auto *match = dyn_cast<Case>(term)) {
      match->type = nullptr;
      match->scrutineeType = shapeOf(match->scrutineeType);
    } else if (auto *lam = dyn_cast<TyLam>(term)) {
      lam->param = nullptr;
    } else {
      forEachType(term, [](Type &type) { type = nullptr; });
    }
    return nullptr;
  }

private:
  Type shapeOf(Type type) {
    Type &shape = shapes[type];
    if (shape)
      return shape;
    TypeSpine spine(types.headNormal(type));
    SmallVector<Type> products;
    for (Type product : spine.head->parts)
      products.push_back(types.product(SmallVector<Type>(product->parts.size(), types.unit())));
    Type head = spine.head->tag == TypeTag::Sum ? types.sum(products) : spine.head;
    return shape = types.apply(head, SmallVector<Type>(spine.args.size(), types.unit()));
  }

  Types &types;
  DenseMap<Type, Type> shapes;
};

bool eraseTypes(PassContext &pass) {
  Module &module = pass.module;
  if (module.isErased)
    return false;
  describeBoundary(module);
  Eraser eraser(pass.context.types);
  rewrite(pass.context, module.body, [&](Term *term) { return eraser.erase(term); });
  module.isErased = true;
  module.type = nullptr;
  return true;
}

} // namespace

PassInfo erasePass() {
  return {.name = "erase",
          .summary = "Erase the types, leaving Untyped Plutus Core with lets",
          .run = eraseTypes,
          .refuses = Feature::MixedGroups | Feature::RecursiveData | Feature::Data,
          .removes = Feature::Types,
          .adds = Feature::Erased,
          .isRequired = true};
}

} // namespace fir
