// Types, all in normal form, and datatypes.

#include "Testing/Programs/ProgramGenerator.h"

namespace fir {

Type ProgramGenerator::constantType() {
  Type choices[] = {types.integer(),
                    types.integer(),
                    types.integer(),
                    types.boolean(),
                    types.boolean(),
                    types.string(),
                    types.byteString(),
                    types.unit(),
                    types.data(),
                    types.list(types.integer()),
                    types.list(types.data()),
                    types.pair(types.integer(), types.list(types.data()))};
  return random.pick(choices);
}

Type ProgramGenerator::anyType(int depth) {
  if (!typeVars.empty() && random.oneIn(4))
    return applyToAny(random.pick(typeVars), depth - 1);
  if (depth <= 0)
    return constantType();
  Draw draw(random, 12);
  if (draw.picks(2)) {
    Type from = anyType(depth - 1);
    return types.arrow(from, anyType(depth - 1));
  }
  if (draw.picks(1)) {
    SmallVector<Type> products(1 + random.below(3));
    for (Type &product : products) {
      SmallVector<Type> fields(random.below(4));
      for (Type &field : fields)
        field = anyType(depth - 1);
      product = types.product(fields);
    }
    return types.sum(products);
  }
  if (draw.picks(1)) {
    // The function takes an A, so that its body has a value of type A to return.
    TyVar *param = b.newTyVar("A");
    return types.normal(types.forall(
        param, types.arrow(param->type, random.oneIn(2) ? param->type : anyType(depth - 1))));
  }
  if (draw.picks(1))
    return random.oneIn(2) ? streamType(anyType(depth - 1)) : constantType();
  if (draw.picks(3))
    return datatypes.empty() ? constantType() : applyToAny(random.pick(datatypes)->name, depth - 1);
  return constantType();
}

/// The kind is `*` or `* => *`.
Type ProgramGenerator::typeOfKind(Kind kind, int depth) {
  if (kind->isStar())
    return depth < -1 ? constantType() : anyType(depth);
  for (const Datatype *datatype : datatypes)
    if (datatype->name->kind == kind && random.oneIn(2))
      return datatype->name->type;
  TyVar *param = b.newTyVar("X");
  return types.normal(types.lambda(
      param, random.oneIn(2) ? param->type : types.arrow(types.integer(), param->type)));
}

Type ProgramGenerator::applyToAny(TyVar *head, int depth) {
  Type type = head->type;
  while (!type->kind->isStar())
    type = types.apply(type, typeOfKind(type->kind->from, depth));
  return type;
}

/// A list, written with `ifix`.
Type ProgramGenerator::streamType(Type element) {
  TyVar *self = b.newTyVar("R", types.kindArrow(types.star(), types.star()));
  TyVar *item = b.newTyVar("A");
  Type cell = types.sum(
      {types.product({}), types.product({item->type, types.apply(self->type, item->type)})});
  return types.normal(types.ifix(types.lambda({self, item}, cell), element));
}

/// Makes datatypes and brings them into scope. The first constructor of each is not recursive, so
/// each has finite values.
SmallVector<Binding> ProgramGenerator::makeDatatypes(size_t count, bool isRecursive) {
  SmallVector<SmallVector<TyVar *>> params(count);
  SmallVector<TyVar *> names;
  for (SmallVectorImpl<TyVar *> &own : params) {
    for (size_t left = random.below(3); left > 0; --left) {
      StringRef name = anyName();
      own.push_back(b.newTyVar(name, random.oneIn(4) ? types.kindArrow(types.star(), types.star())
                                                     : nullptr));
    }
    names.push_back(b.newTyVar(anyName(), b.dataKind(own)));
  }
  SmallVector<Binding> bindings;
  for (auto [name, own] : llvm::zip(names, params)) {
    Scope scope(*this);
    llvm::append_range(typeVars, own);
    SmallVector<Constructor> constructors;
    for (size_t left = 1 + random.below(3); left > 0; --left) {
      SmallVector<Type> fields(random.below(3));
      for (Type &field : fields) {
        bool recurs = isRecursive && !constructors.empty() && random.oneIn(2);
        field = !recurs           ? (own.empty() || random.oneIn(2) ? anyType(1)
                                                                    : applyToAny(random.pick(own), 0))
                : random.oneIn(2) ? types.apply(name->type, typesOf(own))
                                  : applyToAny(random.pick(names), 1);
      }
      constructors.push_back(b.constructor(newVar(nullptr), fields));
    }
    bindings.push_back(Binding::data(b.datatype(name, own, constructors, newVar(nullptr))));
  }
  for (Binding &binding : bindings) {
    datatypes.push_back(binding.datatype);
    if (random.oneIn(3))
      declare(random.pick(binding.datatype->constructors).var);
  }
  return bindings;
}

const Datatype *ProgramGenerator::datatypeOf(Type type) const {
  TyVar *head = TypeSpine(type).head->var;
  const auto *found =
      llvm::find_if(datatypes, [&](const Datatype *datatype) { return datatype->name == head; });
  return found == datatypes.end() ? nullptr : *found;
}

/// A constructor or a matcher, instantiated with the type arguments of `dataType`.
ProgramGenerator::Available ProgramGenerator::instantiated(Var *var, Type dataType) {
  TypeSpine spine(dataType);
  Type type = types.normal(var->type);
  for (Type arg : spine.args)
    type = typeAfter(type, arg);
  return {b.instantiate(b.ref(var), spine.args), type};
}

Term *ProgramGenerator::letData(Type type, int size) {
  Scope scope(*this);
  bool isRecursive = random.oneIn(2);
  SmallVector<Binding> bindings = makeDatatypes(isRecursive ? 1 + random.below(3) : 1, isRecursive);
  Type made = applyToAny(datatypes.back()->name, 1);
  Term *body = random.oneIn(2)
                   ? bindAndContinue({term(made, size / 4), made}, type, size - size / 4)
                   : term(type, size - 1);
  return isRecursive ? b.letRec(bindings, body) : b.let(bindings[0], body);
}

} // namespace fir
