// Erases the types, which leaves Untyped Plutus Core with lets.
//
//   /\X. t                                  ==>  delay t
//   t {T}                                   ==>  force t
//   wrap F T t, unwrap t, let X = T in t    ==>  t
//
// A `constr` or `case` keeps the shape of its type, so that later passes know how many fields each
// branch takes. The module keeps what its type said about its caller.

#include "fir/Pass/Pass.h"
#include "fir/Sema/Check.h"

#include "llvm/ADT/SetVector.h"

namespace fir {
namespace {

/// The distinct nodes of a type.
SmallVector<Type> nodesOf(Type root) {
  llvm::SetVector<Type, SmallVector<Type>> nodes;
  nodes.insert(root);
  for (size_t index = 0; index < nodes.size(); ++index)
    nodes.insert(nodes[index]->parts.begin(), nodes[index]->parts.end());
  return nodes.takeVector();
}

/// Whether anything that the caller passes, or gets back, is or holds a function.
bool receivesFunctions(Types &types, Type program) {
  auto holdsCode = [](Type part) {
    return part->tag == TypeTag::Arrow || part->tag == TypeTag::Forall;
  };
  SmallVector<Type> exchanged;
  for (; holdsCode(program); program = program->parts.back())
    if (program->tag == TypeTag::Arrow)
      exchanged.push_back(program->parts[0]);
  exchanged.push_back(program);
  return llvm::any_of(nodesOf(types.product(exchanged)), holdsCode);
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

private:
  Types &types;
  DenseMap<Type, Type> shapes;
};

bool eraseTypes(PassContext &pass) {
  Module &module = pass.module;
  if (module.isErased)
    return false;
  // The module's type may still name a datatype that has been lowered since, so work it out again.
  check(module).take();
  Types &types = pass.context.types;
  Eraser eraser(types);
  SmallVector<Type> shapes;
  for (Type node : nodesOf(types.normal(module.type)))
    if (node->tag == TypeTag::Sum)
      shapes.push_back(eraser.shapeOf(node));
  module.exchangedShapes = pass.context.arena.copy<Type>(shapes);
  module.receivesFunctions = receivesFunctions(types, types.normal(module.type));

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
