#include "Testing/Sampling/Signatures.h"

namespace fir {
namespace {

/// Adds each instance of a built-in that takes and returns only `known` types. `type` is what is
/// left of its type after the type arguments in `signature`.
void addInstances(Types &types, ArrayRef<Type> known, BuiltinSignature signature, Type type,
                  std::vector<BuiltinSignature> &found) {
  type = types.normal(type);
  if (type->tag == TypeTag::Forall) {
    signature.typeArgs.emplace_back();
    for (auto [index, arg] : llvm::enumerate(known)) {
      signature.typeArgs.back() = index;
      addInstances(types, known, signature, types.instantiate(type->parts[0], arg), found);
    }
    return;
  }
  auto indexOf = [&](Type wanted) { return TypeIndex(llvm::find(known, wanted) - known.begin()); };
  for (; type->tag == TypeTag::Arrow; type = type->parts[1])
    signature.params.push_back(indexOf(type->parts[0]));
  signature.result = indexOf(type);
  if (signature.result < known.size() && !llvm::is_contained(signature.params, known.size()))
    found.push_back(std::move(signature));
}

} // namespace

SmallVector<Type, 16> operandTypes(Types &types) {
  Type data = types.data();
  return {types.integer(),
          types.byteString(),
          types.string(),
          types.boolean(),
          types.unit(),
          data,
          types.list(types.integer()),
          types.list(types.byteString()),
          types.list(data),
          types.pair(data, data),
          types.list(types.pair(data, data)),
          types.pair(types.integer(), types.list(data)),
          types.array(types.integer()),
          types.builtin(BuiltinType::Value)};
}

bool needsProtocol11(Type constantType) {
  return constantType->is(BuiltinType::Array) || constantType->is(BuiltinType::Value) ||
         llvm::any_of(constantType->parts, needsProtocol11);
}

ArrayRef<BuiltinSignature> builtinSignatures() {
  static const std::vector<BuiltinSignature> all = [] {
    Context context;
    std::vector<BuiltinSignature> found;
    for (unsigned tag = 0; tag < numBuiltins; ++tag)
      addInstances(context.types, operandTypes(context.types), {Builtin(tag), {}, {}, 0},
                   context.typeOf(Builtin(tag)), found);
    return found;
  }();
  return all;
}

} // namespace fir
