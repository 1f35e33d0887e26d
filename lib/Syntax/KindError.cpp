#include "Syntax/KindError.h"

#include "fir/Syntax/Syntax.h"

namespace fir {

std::string describeKindMismatch(Context &context, Type type, Kind expected) {
  return "the type " + quoted(toString(context, type)) +
         " has the wrong kind\n  expected: " + toString(expected) +
         "\n  found:    " + toString(type->kind);
}

std::string describeKindError(Context &context, Type type) {
  Types &types = context.types;
  SmallVector<Type> binders;
  while (true) {
    const Type *faulty = llvm::find_if(type->parts, [](Type part) { return !part->kind; });
    if (faulty == type->parts.end())
      break;
    if (type->binds())
      binders.push_back(context.newTyVar(type->name, type->binderKind)->type);
    type = *faulty;
  }
  if (type->binds())
    binders.push_back(context.newTyVar(type->name, type->binderKind)->type);
  auto mismatch = [&](Type part, Kind expected) {
    return describeKindMismatch(context, types.instantiate(part, binders), expected);
  };

  Type first = type->parts[0];
  if (type->tag == TypeTag::Apply && first->kind->isStar())
    return "the type " + quoted(toString(context, types.instantiate(first, binders))) +
           " has kind *, so it takes no argument";
  if (type->tag == TypeTag::Apply)
    return mismatch(type->parts[1], first->kind->from);
  if (type->tag == TypeTag::Fix) {
    Kind family = types.kindArrow(type->parts[1]->kind, types.star());
    return mismatch(first, types.kindArrow(family, family));
  }
  return mismatch(*llvm::find_if(type->parts, [](Type part) { return !part->kind->isStar(); }),
                  types.star());
}

} // namespace fir
