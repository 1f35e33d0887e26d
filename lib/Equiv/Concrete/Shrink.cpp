#include "Equiv/Concrete/Shrink.h"

#include "IR/Integer.h"
#include "fir/Support/Stack.h"

namespace fir::equiv {
namespace {

/// Whether the whole is still good with this in the place of the part.
using Test = function_ref<bool(const Expr *)>;

SmallVector<const Expr *> simplerThan(Exprs &exprs, const Expr *value) {
  const Expr *simplest = simplestValue(exprs, value->type);
  if (value == simplest || !simplest->value || value->op == Op::Pair)
    return {};
  SmallVector<const Expr *> candidates{simplest};
  if (value->op == Op::Cons && value->args[1] != simplest)
    candidates.push_back(value->args[1]);
  if (value->type->is(BuiltinType::Integer) && IntegerView(value->value).bits() > 1)
    candidates.append({exprs.integer(IntegerView(value->value).sign()),
                       exprs.bigInteger(toMpz(value->value) / 2)});
  if (value->type->is(BuiltinType::ByteString) && value->value->bytes().size() > 1)
    candidates.push_back(exprs.bytes(value->value->bytes().take_front()));
  return candidates;
}

const Expr *shrinkValue(Exprs &exprs, const Expr *value, Test test) {
  checkStack();
  for (bool hasShrunk = true; hasShrunk;) {
    SmallVector<const Expr *> candidates = simplerThan(exprs, value);
    const Expr **good = llvm::find_if(candidates, test);
    hasShrunk = good != candidates.end();
    value = hasShrunk ? *good : value;
  }
  SmallVector<const Expr *, 2> parts(value->args);
  for (const Expr *&part : parts) {
    auto testPart = [&](const Expr *candidate) {
      part = candidate;
      return test(exprs.rebuild(value, parts));
    };
    part = shrinkValue(exprs, part, testPart);
  }
  return exprs.rebuild(value, parts);
}

} // namespace

void shrink(Exprs &exprs, Inputs &inputs, function_ref<bool()> isStillGood) {
  for (auto &entry : inputs.values) {
    auto test = [&](const Expr *candidate) {
      entry.second = candidate;
      return isStillGood();
    };
    if (entry.second->value)
      entry.second = shrinkValue(exprs, entry.second, test);
  }
}

} // namespace fir::equiv
