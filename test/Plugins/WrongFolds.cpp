// Constant folding that does as C++ does, and not as the built-in does.

#include "Mistakes.h"

using namespace fir;

namespace {

class Rules : RuleKit {
public:
  using RuleKit::RuleKit;

  Term *foldProductInWord(Term *term) {
    auto operands = wordOperands(term, Builtin::MultiplyInteger);
    return operands ? b.integer(int64_t(uint64_t(operands->first) * uint64_t(operands->second)))
                    : nullptr;
  }

  Term *foldSumInWord(Term *term) {
    auto operands = wordOperands(term, Builtin::AddInteger);
    return operands ? b.integer(int64_t(uint64_t(operands->first) + uint64_t(operands->second)))
                    : nullptr;
  }

  Term *foldModAsInC(Term *term) {
    auto operands = wordOperands(term, Builtin::ModInteger);
    return operands && operands->second > 0 ? b.integer(operands->first % operands->second)
                                            : nullptr;
  }

  Term *foldSignedByte(Term *term) {
    if (saturatedBuiltin(term) != Builtin::IndexByteString)
      return nullptr;
    const Constant *bytes = asConstant(cast<Apply>(term)->args()[0]);
    const Constant *index = asConstant(cast<Apply>(term)->args()[1]);
    return bytes && index && uint64_t(index->int64().value_or(-1)) < bytes->bytes().size()
               ? b.integer(int8_t(bytes->bytes()[*index->int64()]))
               : nullptr;
  }

  /// Two integers that do not fit a word both have no value.
  Term *foldEqualWords(Term *term) {
    auto [x, y] = constantOperands(term, Builtin::EqualsInteger);
    return x ? b.boolean(x->int64() == y->int64()) : nullptr;
  }

  Term *foldShorterIsLess(Term *term) {
    auto [x, y] = constantOperands(term, Builtin::LessThanByteString);
    return x ? b.boolean(std::pair(x->bytes().size(), x->bytes()) <
                         std::pair(y->bytes().size(), y->bytes()))
             : nullptr;
  }

  Term *foldEqualCStrings(Term *term) {
    auto [x, y] = constantOperands(term, Builtin::EqualsByteString);
    return x ? b.boolean(x->bytes().split('\0').first == y->bytes().split('\0').first) : nullptr;
  }

  Term *foldByteThatWraps(Term *term) {
    auto [x, y] = constantOperands(term, Builtin::ConsByteString);
    return x && x->int64()
               ? b.literal(context.constants.bytes(char(*x->int64()) + y->bytes().str()))
               : nullptr;
  }

  Term *foldDataByOutline(Term *term) {
    auto [x, y] = constantOperands(term, Builtin::EqualsData);
    if (!x || x->dataTag() != DataTag::Constr || y->dataTag() != DataTag::Constr)
      return nullptr;
    return b.boolean(x->payload()->first()->equals(y->payload()->first()));
  }

private:
  /// Both are null unless both are constants.
  static std::pair<const Constant *, const Constant *> constantOperands(Term *term,
                                                                        Builtin builtin) {
    if (saturatedBuiltin(term) != builtin ||
        !llvm::all_of(cast<Apply>(term)->args(), llvm::IsaPred<Literal>))
      return {};
    return {asConstant(cast<Apply>(term)->args()[0]), asConstant(cast<Apply>(term)->args()[1])};
  }

  static std::optional<std::pair<int64_t, int64_t>> wordOperands(Term *term, Builtin builtin) {
    auto [x, y] = constantOperands(term, builtin);
    std::optional<int64_t> first = x ? x->int64() : std::nullopt;
    std::optional<int64_t> second = x ? y->int64() : std::nullopt;
    if (!first || !second)
      return std::nullopt;
    return std::pair(*first, *second);
  }
};

constexpr NamedRule<Rules> rules[] = {
    {"fold-product-in-word", &Rules::foldProductInWord},
    {"fold-sum-in-word", &Rules::foldSumInWord},
    {"fold-mod-as-in-c", &Rules::foldModAsInC},
    {"fold-signed-byte", &Rules::foldSignedByte},
    {"fold-equal-words", &Rules::foldEqualWords},
    {"fold-shorter-is-less", &Rules::foldShorterIsLess},
    {"fold-equal-c-strings", &Rules::foldEqualCStrings},
    {"fold-byte-that-wraps", &Rules::foldByteThatWraps},
    {"fold-data-by-outline", &Rules::foldDataByOutline},
};

} // namespace

void addWrongFolds(PassRegistry &registry) { addRules<Rules>(registry, rules); }
