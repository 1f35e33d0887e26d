#include "Testing/Sampling/Signatures.h"

namespace fir {
namespace {

class SignatureFinder {
public:
  SignatureFinder() : known(operandTypes(context.types)) {
    for (unsigned tag = 0; tag < numBuiltins; ++tag)
      instantiate({Builtin(tag), {}, {}, 0}, context.types.normal(context.typeOf(Builtin(tag))));
  }

  std::vector<BuiltinSignature> found;

private:
  void instantiate(BuiltinSignature signature, Type type) {
    if (type->tag != TypeTag::Forall)
      return addIfUsable(std::move(signature), type);
    signature.typeArgs.emplace_back();
    for (auto [index, arg] : llvm::enumerate(known)) {
      signature.typeArgs.back() = index;
      instantiate(signature, context.types.normal(context.types.instantiate(type->parts[0], arg)));
    }
  }

  void addIfUsable(BuiltinSignature signature, Type type) {
    auto indexOf = [&](Type wanted) {
      return TypeIndex(llvm::find(known, wanted) - known.begin());
    };
    for (; type->tag == TypeTag::Arrow; type = type->parts[1])
      signature.params.push_back(indexOf(type->parts[0]));
    signature.result = indexOf(type);
    if (signature.result < known.size() && !llvm::is_contained(signature.params, known.size()))
      found.push_back(std::move(signature));
  }

  Context context;
  SmallVector<Type, 16> known;
};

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
  static const std::vector<BuiltinSignature> all = SignatureFinder().found;
  return all;
}

} // namespace fir
