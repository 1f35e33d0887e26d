#include "Plutus/Costs/CostFunction.h"

#include "Support/Utf8.h"

#include <bit>

namespace fir::plutus {
namespace {

int64_t words(size_t bytes) { return int64_t(std::max<size_t>(llvm::divideCeil(bytes, 8), 1)); }

int64_t magnitude(const Constant *number) {
  return std::abs(std::max<int64_t>(number->int64().value_or(INT64_MAX), -INT64_MAX));
}

/// Counts `perNode` for each node, and if `countsLeaves`, the sizes of integers and byte strings.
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

/// The most comparisons needed to find a currency in a Value, and then one of its tokens.
int64_t depthOfValue(const Constant *value) {
  size_t mostTokens = 0;
  for (const Constant *currency : value->payload()->elements())
    mostTokens = std::max(mostTokens, currency->second()->length());
  return int64_t(std::bit_width(value->payload()->length()) + std::bit_width(mostTokens));
}

/// The size by which an argument is costed. That is `sizeOf`, but for the exceptions here.
int64_t sizeOfArgument(Builtin builtin, size_t index, const Constant *arg, Semantics semantics) {
  if (!arg)
    return 1;
  if (arg->form() == BuiltinType::String && !isFromProtocol11(semantics))
    return int64_t(countCharacters(arg->bytes()));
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
    return constantCost;
  if (shape == LiteralY && y != 0)
    return y;
  if (form == ExpMod) {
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
  return form == Polynomial ? std::max(result.value, minimum) : result.value;
}

void cost::forEachParameter(Function &function,
                            function_ref<void(const Twine &path, int64_t &)> visit) {
  using enum Function::Shape;
  int64_t unused = 0;
  if (function.shape != Plain && function.shape != LiteralY)
    visit("arguments-constant", function.shape == Symmetric ? unused : function.constantCost);
  bool isNested = function.shape == BelowDiagonal || function.shape == Symmetric;
  StringRef prefix = isNested ? "arguments-model-arguments" : "arguments";
  auto each = [&](std::initializer_list<std::pair<StringRef, int64_t &>> parameters) {
    for (const auto &[name, number] : parameters)
      visit(prefix + "-" + name, number);
  };
  Function::Coefficients &c = function.coefficients;
  switch (function.form) {
  case Function::Fixed:
    return visit(prefix, c[0]);
  case Function::Linear:
    return each({{"intercept", c[0]}, {"slope", c[1]}});
  case Function::LinearWithMinimum:
    return each({{"intercept", c[0]}, {"minimum", function.minimum}, {"slope", c[1]}});
  case Function::Bilinear:
    return each({{"intercept", c[0]}, {"slope1", c[1]}, {"slope2", c[2]}});
  case Function::Quadratic:
    return each({{"c0", c[0]}, {"c1", c[1]}, {"c2", c[3]}});
  case Function::Polynomial:
    each({{"c00", c[0]}, {"c01", c[2]}, {"c02", c[5]}, {"c10", c[1]}, {"c11", c[4]}});
    return each({{"c20", c[3]}, {"minimum", function.minimum}});
  case Function::Interaction:
    return each({{"c00", c[0]}, {"c10", c[1]}, {"c01", c[2]}, {"c11", c[4]}});
  case Function::ExpMod:
    return each({{"coefficient00", c[0]}, {"coefficient11", c[1]}, {"coefficient12", c[2]}});
  case Function::Unpublished:
    return;
  }
}

Budget BuiltinCost::operator()(Builtin builtin, ArrayRef<const Constant *> args,
                               Semantics semantics) const {
  auto isFixed = [](const cost::Function &function) {
    return function.shape == cost::Function::Plain && function.form == cost::Function::Fixed;
  };
  if (isFixed(cpu) && isFixed(memory))
    return {cpu.coefficients[0], memory.coefficients[0]};
  std::array<int64_t, 4> sizes{};
  for (auto [index, arg] : llvm::enumerate(args.take_front(sizes.size())))
    sizes[index] = sizeOfArgument(builtin, index, arg, semantics);
  return {cpu(sizes), memory(sizes)};
}

} // namespace fir::plutus
