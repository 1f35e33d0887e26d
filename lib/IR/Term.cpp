#include "fir/IR/Term.h"

#include "fir/IR/Datatypes.h"

#include <cstring>

namespace fir {

Term *Term::copyNode(Arena &arena) {
  static_assert(sizeof(Literal) == sizeof(VarRef) && sizeof(Error) == sizeof(VarRef) &&
                sizeof(TypeArg) == sizeof(VarRef));
  size_t size = isa<BuiltinRef>(this) ? sizeof(BuiltinRef) : sizeof(VarRef);
  if (isa<LetRec>(this))
    size = sizeof(LetRec) + count * sizeof(Binding);
  else if (mayHaveChildren())
    size = reinterpret_cast<char *>(trailingChildren().end()) - reinterpret_cast<char *>(this);
  auto *copy = static_cast<Term *>(std::memcpy(arena.allocate(size), this, size));
  // Like any new node, it may do anything until its effects are analysed.
  copy->effectBits = anyEffects;
  return copy;
}

SmallVector<Type, 2> Case::fieldTypes(unsigned index) const {
  if (!type)
    return SmallVector<Type, 2>(numFields(index), nullptr);
  if (!isOnConstant())
    return fieldTypesOf(scrutineeType, index);
  TypeSpine spine(scrutineeType);
  if (spine.head->is(BuiltinType::List))
    return index == 0 ? SmallVector<Type, 2>{spine.args[0], scrutineeType} : SmallVector<Type, 2>{};
  return spine.args;
}

size_t Case::numOtherFields(unsigned index) const {
  if (!hasShape())
    return 0;
  if (const Datatype *datatype = datatypeOf(scrutineeType))
    return datatype->constructors[index].fields.size();
  return scrutineeType->tag == TypeTag::Apply && index == 0 ? 2 : 0;
}

bool Case::isOnConstant() const { return hasShape() && !isOnSum() && !datatypeOf(scrutineeType); }

bool Case::isExhaustive() const {
  unsigned numBranches = count - 1;
  if (!hasShape())
    return false;
  if (!isOnConstant())
    return numBranches == numAlternatives(scrutineeType);
  Type head = scrutineeType;
  while (head->tag == TypeTag::Apply)
    head = head->parts[0];
  if (head->is(BuiltinType::Integer))
    return false;
  return numBranches == (head->is(BuiltinType::Bool) || head->is(BuiltinType::List) ? 2 : 1);
}

Name Binding::name() const {
  return bindsTerm() ? var->name : sort == TypeDef ? tyVar->name : datatype->name->name;
}

Loc Binding::loc() const {
  return bindsTerm() ? var->loc : sort == TypeDef ? tyVar->loc : datatype->name->loc;
}

std::optional<Builtin> calledBuiltin(Term *term) {
  auto *apply = dyn_cast<Apply>(term);
  auto *callee = apply ? dyn_cast<BuiltinRef>(apply->callee()) : nullptr;
  if (!callee)
    return std::nullopt;
  const BuiltinInfo &info = infoOf(callee->builtin());
  if (apply->args().size() < info.arity())
    return std::nullopt;
  for (unsigned index = 0; index < info.arity(); ++index)
    if (isa<TypeArg>(apply->args()[index]) != (index < info.typeArity))
      return std::nullopt;
  return callee->builtin();
}

std::optional<Builtin> saturatedBuiltin(Term *term) {
  std::optional<Builtin> builtin = calledBuiltin(term);
  return builtin && infoOf(*builtin).arity() == cast<Apply>(term)->args().size() ? builtin
                                                                                 : std::nullopt;
}

} // namespace fir
