#include "fir/Analysis/Values.h"

namespace fir {
namespace {

/// The type of a built-in, without its quantifiers.
Type signatureOf(Context &context, Builtin builtin) {
  Type type = context.typeOf(builtin);
  while (type->binds())
    type = type->parts[0];
  return type;
}

bool fits(Type known, Type parameter) {
  if (parameter->tag == TypeTag::Bound || known == parameter)
    return true;
  return known && parameter->reach > 0 && TypeSpine(known).head == TypeSpine(parameter).head;
}

bool isWhollyKnown(Type type) {
  return type && type->tag != TypeTag::Sum && llvm::all_of(type->parts, isWhollyKnown);
}

} // namespace

Type constantTypeOf(const Module &module, Term *term) {
  if (Var *var = asVar(term))
    return var->id < module.constantTypes.size() ? module.constantTypes[var->id] : nullptr;
  if (const Constant *value = asConstant(term))
    return value->type();
  std::optional<Builtin> builtin = saturatedBuiltin(term);
  if (!builtin)
    return nullptr;
  Type result = signatureOf(*module.context, *builtin);
  while (result->tag == TypeTag::Arrow)
    result = result->parts[1];
  return result->reach == 0 ? result : nullptr;
}

bool isWellTypedCall(const Module &module, Apply *call) {
  if (module.isTypable)
    return true;
  std::optional<Builtin> builtin = calledBuiltin(call);
  if (!builtin)
    return false;
  const BuiltinInfo &info = infoOf(*builtin);
  ArrayRef<Term *> args = call->args().slice(info.typeArity, info.termArity);
  if (builtin == Builtin::MkCons) {
    constexpr uint32_t maxComparedSize = 64;
    Type element = constantTypeOf(module, args[0]);
    return element && element->size <= maxComparedSize && isWhollyKnown(element) &&
           constantTypeOf(module, args[1]) == module.context->types.list(element);
  }
  Type signature = signatureOf(*module.context, *builtin);
  for (Term *arg : args) {
    if (!fits(constantTypeOf(module, arg), signature->parts[0]))
      return false;
    signature = signature->parts[1];
  }
  return true;
}

} // namespace fir
