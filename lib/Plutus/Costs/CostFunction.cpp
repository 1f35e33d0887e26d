#include "Plutus/Costs/CostFunction.h"

#include "IR/Integer.h"

#include <bit>

namespace fir::plutus {
namespace {

/// Cardano's costs saturate.
struct Saturating {
  int64_t value;

  Saturating(int64_t value) : value(value) {}
  static int64_t clamp(__int128 exact) {
    return int64_t(std::clamp<__int128>(exact, INT64_MIN, INT64_MAX));
  }
  friend Saturating operator+(Saturating a, Saturating b) {
    return clamp(__int128(a.value) + b.value);
  }
  friend Saturating operator*(Saturating a, Saturating b) {
    return clamp(__int128(a.value) * b.value);
  }
};

int64_t words(size_t bytes) { return int64_t(std::max<size_t>(llvm::divideCeil(bytes, 8), 1)); }

int64_t magnitude(const Constant *number) {
  return std::abs(std::max<int64_t>(number->int64().value_or(INT64_MAX), -INT64_MAX));
}

/// `perNode` for each node of Data, and the size of its leaves if `countsLeaves`.
int64_t sizeOfData(const Constant *root, int64_t perNode, bool countsLeaves);

int64_t sizeOf(const Constant *value) {
  switch (value->form()) {
  case BuiltinType::Integer:
    return value->weight();
  case BuiltinType::ByteString:
    return words(value->bytes().size());
  case BuiltinType::String:
    return int64_t(value->bytes().size() / 4);
  case BuiltinType::List:
  case BuiltinType::Array:
    return int64_t(value->length());
  case BuiltinType::Data:
    return sizeOfData(value, 4, true);
  case BuiltinType::Value: {
    size_t total = 0;
    for (const Constant *currency : value->payload()->elements())
      total += currency->second()->length();
    return int64_t(total);
  }
  default:
    return 1;
  }
}

int64_t sizeOfData(const Constant *root, int64_t perNode, bool countsLeaves) {
  int64_t size = 0;
  for (SmallVector<const Constant *, 16> pending{root}; !pending.empty();) {
    const Constant *value = pending.pop_back_val();
    if (value->form() == BuiltinType::Data) {
      size += perNode;
      pending.push_back(value->dataTag() == DataTag::Constr ? value->payload()->second()
                                                            : value->payload());
    } else if (value->form() == BuiltinType::Pair ||
               (value->form() == BuiltinType::List && value->length() > 0)) {
      pending.append({value->second(), value->first()});
    } else if (value->form() != BuiltinType::List && countsLeaves) {
      size += sizeOf(value);
    }
  }
  return size;
}

/// How deep a search in a value's two levels of maps can go.
int64_t depthOfValue(const Constant *value) {
  size_t mostTokens = 0;
  for (const Constant *currency : value->payload()->elements())
    mostTokens = std::max(mostTokens, currency->second()->length());
  return int64_t(std::bit_width(value->payload()->length()) + std::bit_width(mostTokens));
}

/// Some built-ins measure an argument in a way of their own.
int64_t sizeOfArgument(Builtin builtin, size_t index, const Constant *arg) {
  if (!arg)
    return 1;
  if ((builtin == Builtin::IntegerToByteString && index == 1) ||
      (builtin == Builtin::ReplicateByte && index == 0))
    return int64_t(llvm::divideCeil(uint64_t(magnitude(arg)), 8));
  if (builtin == Builtin::DropList && index == 0)
    return magnitude(arg);
  if (builtin == Builtin::UnValueData)
    return sizeOfData(arg, 1, false);
  if ((builtin == Builtin::InsertCoin || builtin == Builtin::LookupCoin) &&
      arg->form() == BuiltinType::Value)
    return depthOfValue(arg);
  return sizeOf(arg);
}

} // namespace

int64_t cost::Function::operator()(std::array<int64_t, 4> sizes) const {
  auto [x, y, z, u] = sizes;
  const Coefficients &c = coefficients;
  if ((shape == OnDiagonal && x != y) || (shape == BelowDiagonal && x < y))
    return special;
  if (shape == LiteralY && y != 0)
    return y;
  if (shape == ExpMod) {
    Saturating base = c[0] + Saturating(c[1]) * y * z + Saturating(c[2]) * y * z * z;
    return (x > z ? base + base.value / 2 : base).value;
  }
  if (shape == Symmetric && x < y)
    std::swap(x, y);
  const Saturating measures[] = {x,
                                 y,
                                 z,
                                 u,
                                 std::max(x, y),
                                 std::min(x, y),
                                 Saturating(x) + y,
                                 Saturating(x) * y,
                                 std::max(y, z),
                                 std::max(x - y, minimum)};
  Saturating a = measures[p];
  Saturating b = measures[q];
  Saturating result = c[0] + c[1] * a + c[2] * b + c[3] * a * a + c[4] * a * b + c[5] * b * b;
  return std::max(result.value, p == DifferenceXY ? 0 : minimum);
}

Budget BuiltinCost::operator()(Builtin builtin, ArrayRef<const Constant *> args) const {
  if (cpu.shape == cost::Function::Fixed && memory.shape == cost::Function::Fixed)
    return {cpu.coefficients[0], memory.coefficients[0]};
  std::array<int64_t, 4> sizes{};
  for (auto [index, arg] : llvm::enumerate(args.take_front(sizes.size())))
    sizes[index] = sizeOfArgument(builtin, index, arg);
  return {cpu(sizes), memory(sizes)};
}

} // namespace fir::plutus
