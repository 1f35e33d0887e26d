#include "Eval/Samples.h"

#include "fir/Support/Stack.h"

namespace fir {

const Constant *sampleConstant(Constants &constants, Type type, Random &random, unsigned depth) {
  checkStack();
  auto sample = [&](Type inner) {
    return sampleConstant(constants, inner, random, depth - (depth > 0));
  };
  TypeSpine spine(type);
  switch (BuiltinType form = spine.head->builtin) {
  case BuiltinType::Integer:
    // Mostly 0 to 3, since those are the numbers that programs branch on.
    return constants.integer(random.oneIn(6) ? int64_t(random.below(600)) - 300
                                             : int64_t(random.below(4)));
  case BuiltinType::ByteString:
  case BuiltinType::String:
    return constants.bytes(StringRef("abc").substr(random.below(4)), form);
  case BuiltinType::Unit:
    return constants.unit();
  case BuiltinType::Bool:
    return constants.boolean(random.oneIn(2));
  case BuiltinType::List:
  case BuiltinType::Array: {
    SmallVector<const Constant *> items(depth == 0 ? 0 : random.below(6));
    for (const Constant *&item : items)
      item = sample(spine.args[0]);
    llvm::erase(items, nullptr);
    return form == BuiltinType::List ? constants.list(spine.args[0], items)
                                     : constants.array(spine.args[0], items);
  }
  case BuiltinType::Pair: {
    const Constant *first = sample(spine.args[0]);
    const Constant *second = sample(spine.args[1]);
    return first && second ? constants.pair(first, second) : nullptr;
  }
  case BuiltinType::Data: {
    auto tag = DataTag(random.oneIn(2) ? 0 : random.below(5));
    if (tag != DataTag::Constr)
      return constants.data(tag, sample(constants.payloadType(tag)));
    const Constant *index = constants.integer(int64_t(random.below(4)));
    return constants.data(tag, constants.pair(index, sample(constants.payloadType(DataTag::List))));
  }
  case BuiltinType::Value:
    return constants.value(constants.list(constants.valuePayloadType()->parts[1], {}));
  default:
    return nullptr;
  }
}

} // namespace fir
