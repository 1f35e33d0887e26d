#include "fir/Eval/Builtins.h"

#include "Eval/Meanings.h"
#include "IR/Integer.h"

namespace fir {
namespace {

constexpr BuiltinResult (*meanings[])(const meaning::Call &) = {
#define FIR_BUILTIN(Id, name, type, behaviour, capped, protocol, function, ...) meaning::function,
#include "fir/IR/Builtins.def"
};

bool isOverCap(const Constant *arg) {
  if (arg->weight() < meaning::maxOperandBits / 64)
    return false;
  if (arg->form() == BuiltinType::Integer)
    return !IntegerView(arg).fitsSigned(meaning::maxOperandBits);
  return arg->form() == BuiltinType::ByteString && arg->bytes().size() > meaning::maxOperandBytes;
}

bool isScalarInBounds(const Constant *scalar) { return IntegerView(scalar).fitsSigned(4096); }

} // namespace

/// What each argument is checked against: `list` for a polymorphic type such as `list a`, and null
/// if the built-in only passes the argument along, as `ifThenElse` does its branches.
ArrayRef<Type> BuiltinEvaluator::parametersOf(Builtin builtin) {
  SmallVectorImpl<Type> &result = parameters[unsigned(builtin)];
  if (!result.empty())
    return result;
  Type type = context.typeOf(builtin);
  while (type->binds())
    type = type->parts[0];
  for (; type->tag == TypeTag::Arrow; type = type->parts[1]) {
    Type param = type->parts[0];
    bool isPassedAlong = param->tag == TypeTag::Bound && builtin != Builtin::MkCons;
    result.push_back(isPassedAlong ? nullptr : param->reach > 0 ? TypeSpine(param).head : param);
  }
  return result;
}

bool BuiltinEvaluator::accepts(Builtin builtin, ArrayRef<const Constant *> args) {
  for (auto [param, arg] : llvm::zip(parametersOf(builtin), args)) {
    if (!param)
      continue;
    if (!arg || (param != arg->type() && param->tag != TypeTag::Bound && !param->is(arg->form())))
      return false;
  }
  return builtin != Builtin::MkCons || args[1]->type()->parts[1] == args[0]->type();
}

BuiltinResult BuiltinEvaluator::call(Builtin builtin, ArrayRef<const Constant *> args,
                                     Semantics semantics) {
  if (infoOf(builtin).capped && isFromProtocol11(semantics) && llvm::any_of(args, isOverCap))
    return BuiltinResult::OverCap;
  return meanings[unsigned(builtin)]({builtin, args, constants, context, semantics});
}

std::optional<size_t> selectBranch(const Constant *scrutinee, size_t numBranches,
                                   SmallVectorImpl<const Constant *> &fields) {
  size_t index = 0;
  size_t mostBranches = 2;
  switch (scrutinee->form()) {
  case BuiltinType::Integer:
    index = scrutinee->int64().value_or(-1);
    mostBranches = numBranches;
    break;
  case BuiltinType::Bool:
    index = scrutinee->truth();
    break;
  case BuiltinType::List:
    index = scrutinee->length() == 0;
    if (index == 0)
      fields.append({scrutinee->head(), scrutinee->tail()});
    break;
  case BuiltinType::Pair:
    fields.append({scrutinee->first(), scrutinee->second()});
    [[fallthrough]];
  case BuiltinType::Unit:
    mostBranches = 1;
    break;
  default:
    return std::nullopt;
  }
  return index < numBranches && numBranches <= mostBranches ? std::optional(index) : std::nullopt;
}

BuiltinResult meaning::cryptographic(const Call &call) {
  if (!call.context.cryptography)
    return BuiltinResult::Unsupported;
  return call.context.cryptography(call.make, call.builtin, call.args);
}

BuiltinResult meaning::scalarMul(const Call &call) {
  return !isFromProtocol11(call.semantics) || isScalarInBounds(call[0]) ? cryptographic(call)
                                                                        : failure;
}

BuiltinResult meaning::multiScalarMul(const Call &call) {
  return llvm::all_of(call[0]->elements(), isScalarInBounds) ? cryptographic(call) : failure;
}

} // namespace fir
