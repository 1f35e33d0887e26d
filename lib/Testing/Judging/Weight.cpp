#include "Testing/Judging/Weight.h"

#include "IR/Integer.h"
#include "fir/IR/Walk.h"

namespace fir {
namespace {

uint64_t weigh(const Constant *constant) {
  checkStack();
  switch (constant->form()) {
  case BuiltinType::Unit:
  case BuiltinType::Bool:
  case BuiltinType::MlResult:
    return 1;
  case BuiltinType::Integer:
    return 8 + IntegerView(constant).bits();
  case BuiltinType::Pair:
    return weigh(constant->first()) + weigh(constant->second());
  case BuiltinType::Data:
  case BuiltinType::Value:
    return 8 + weigh(constant->payload());
  case BuiltinType::List:
  case BuiltinType::Array: {
    uint64_t bits = 1;
    for (const Constant *item : constant->elements())
      bits += 1 + weigh(item);
    return bits;
  }
  default:
    return 16 + 8 * constant->bytes().size();
  }
}

} // namespace

uint64_t weigh(Term *term) {
  constexpr uint64_t bitsOfNode = 8;
  uint64_t bits = 0;
  walk(term,
       [&](Term *part) { bits += bitsOfNode + (asConstant(part) ? weigh(asConstant(part)) : 0); });
  return bits;
}

} // namespace fir
