// Choices, pairs, lists, arrays and Data.

#include "Eval/DataEncoding.h"
#include "Eval/Meanings.h"
#include "IR/Integer.h"

namespace fir::meaning {
namespace {

BuiltinResult select(unsigned index) { return {BuiltinResult::Selected, index}; }

Type elementType(const Constant *sequence) { return sequence->type()->parts[1]; }

const Constant *payload(const Call &call, DataTag tag) {
  return call[0]->dataTag() == tag ? call[0]->payload() : nullptr;
}

const Constant *element(const Constant *array, const Constant *index) {
  auto position = uint64_t(index->int64().value_or(-1));
  return position < array->length() ? array->at(position) : nullptr;
}

} // namespace

BuiltinResult ifThenElse(const Call &call) { return select(call[0]->truth() ? 1 : 2); }
BuiltinResult chooseUnit(const Call & /*call*/) { return select(1); }
BuiltinResult trace(const Call & /*call*/) { return select(1); }
BuiltinResult chooseList(const Call &call) { return select(call[0]->length() == 0 ? 1 : 2); }
BuiltinResult chooseData(const Call &call) { return select(1 + unsigned(call[0]->dataTag())); }

BuiltinResult fstPair(const Call &call) { return call[0]->first(); }
BuiltinResult sndPair(const Call &call) { return call[0]->second(); }
BuiltinResult mkPairData(const Call &call) { return call.make.pair(call[0], call[1]); }

BuiltinResult mkCons(const Call &call) { return call.make.cons(call[0], call[1]); }
BuiltinResult headList(const Call &call) { return call[0]->length() ? call[0]->head() : nullptr; }
BuiltinResult tailList(const Call &call) { return call[0]->length() ? call[0]->tail() : nullptr; }
BuiltinResult nullList(const Call &call) { return call.make.boolean(call[0]->length() == 0); }
BuiltinResult mkNilData(const Call &call) { return call.make.list(call.make.types.data(), {}); }

BuiltinResult mkNilPairData(const Call &call) {
  return call.make.list(call.make.payloadType(DataTag::Map)->parts[1], {});
}

BuiltinResult dropList(const Call &call) {
  const Constant *list = call[1];
  int64_t count = call[0]->int64().value_or(IntegerView(call[0]).sign() * INT64_MAX);
  for (; count > 0 && list->length() > 0; --count)
    list = list->tail();
  return list;
}

BuiltinResult lengthOfArray(const Call &call) {
  return call.make.integer(int64_t(call[0]->length()));
}
BuiltinResult indexArray(const Call &call) { return element(call[0], call[1]); }

BuiltinResult listToArray(const Call &call) {
  return call.make.array(elementType(call[0]), call[0]->elements());
}

BuiltinResult multiIndexArray(const Call &call) {
  if (call[1]->length() > 1024)
    return failure;
  SmallVector<const Constant *> items = call[1]->elements();
  for (const Constant *&item : items)
    item = element(call[0], item);
  return llvm::is_contained(items, nullptr) ? nullptr : call.make.list(elementType(call[0]), items);
}

BuiltinResult constrData(const Call &call) {
  if (IntegerView tag(call[0]);
      isFromProtocol11(call.semantics) && (tag.sign() < 0 || tag.bits() > 64))
    return failure;
  return call.make.data(DataTag::Constr, call.make.pair(call[0], call[1]));
}

BuiltinResult mapData(const Call &call) { return call.make.data(DataTag::Map, call[0]); }
BuiltinResult listData(const Call &call) { return call.make.data(DataTag::List, call[0]); }
BuiltinResult iData(const Call &call) { return call.make.data(DataTag::I, call[0]); }
BuiltinResult bData(const Call &call) { return call.make.data(DataTag::B, call[0]); }
BuiltinResult unConstrData(const Call &call) { return payload(call, DataTag::Constr); }
BuiltinResult unMapData(const Call &call) { return payload(call, DataTag::Map); }
BuiltinResult unListData(const Call &call) { return payload(call, DataTag::List); }
BuiltinResult unIData(const Call &call) { return payload(call, DataTag::I); }
BuiltinResult unBData(const Call &call) { return payload(call, DataTag::B); }
BuiltinResult equalsData(const Call &call) { return call.make.boolean(call[0]->equals(call[1])); }
BuiltinResult serialiseData(const Call &call) { return call.make.bytes(encodeData(call[0])); }

} // namespace fir::meaning
