#include "Testing/Runs.h"

#include "Testing/EdgeValues.h"
#include "fir/IR/Walk.h"

namespace fir {

std::vector<Arguments> makeUpArguments(const Module &program, uint64_t seed, size_t count) {
  Builder b(*program.context);
  Constants &constants = b.context.constants;
  Random random(~seed);
  SmallVector<const Constant *> literals;
  walk(program.body, [&](Term *term) {
    if (const Constant *constant = asConstant(term))
      literals.push_back(constant);
  });

  std::vector<Arguments> runs(count);
  for (auto [index, args] : llvm::enumerate(runs)) {
    bool isAtCap = index % 4 == 3 && random.oneIn(6);
    SmallVector<const Constant *> earlier;
    for (Type rest = b.types.normal(program.type); rest->tag == TypeTag::Arrow;
         rest = rest->parts[1]) {
      Type type = rest->parts[0];
      auto oneOf = [&](ArrayRef<const Constant *> values) -> const Constant * {
        SmallVector<const Constant *> fitting;
        llvm::copy_if(values, std::back_inserter(fitting),
                      [&](const Constant *value) { return value->type() == type; });
        return fitting.empty() ? nullptr : random.pick(fitting);
      };
      // Sometimes reuse another argument or one of the program's constants, or a value near it, so
      // that comparisons meet equal and nearly equal operands.
      const Constant *value = isAtCap           ? constantAtCap(constants, type, random)
                              : random.oneIn(6) ? oneOf(earlier)
                              : random.oneIn(6) ? oneOf(literals)
                                                : nullptr;
      if (value && !isAtCap && random.oneIn(3))
        value = constantNear(constants, value, random);
      if (!value)
        value = index % 4 == 0 || random.oneIn(4) ? sampleConstant(constants, type, random)
                                                  : edgeConstant(constants, type, random);
      args.push_back(b.literal(earlier.emplace_back(value)));
    }
  }
  return runs;
}

} // namespace fir
