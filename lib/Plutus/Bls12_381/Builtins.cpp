#include "Plutus/Bls12_381/Builtins.h"

#include "IR/Integer.h"
#include "Plutus/Bls12_381/Groups.h"

namespace fir::plutus::bls {
namespace {

constexpr size_t maxTagBytes = 255;

/// The built-ins of one group. A constant holds its point compressed, and is checked to be in the
/// group only when it is made from bytes, since that check is slow.
template <typename Field, BuiltinType Form>
struct Group {
  using Element = Point<Field>;

  static Element read(const Constant *constant) {
    std::optional<Element> point = Element::uncompress(constant->bytes());
    if (!point)
      fail(Blame::Input, "a constant of type " + quoted(nameOf(Form)) + " is not on its curve");
    return *point;
  }

  const Constant *make(const Element &point) const {
    return constants.bytes(point.compress(), Form);
  }

  const Constant *add() const { return make(read(args[0]) + read(args[1])); }
  const Constant *negate() const { return make(-read(args[0])); }

  /// The longer list's surplus is ignored.
  const Constant *combine(ArrayRef<const Constant *> scalars,
                          ArrayRef<const Constant *> points) const {
    std::vector<mpz_class> reduced;
    std::vector<Element> elements;
    for (auto [scalar, point] : llvm::zip(scalars, points)) {
      mpz_mod(reduced.emplace_back().get_mpz_t(), IntegerView(scalar), groupOrder().get_mpz_t());
      elements.push_back(read(point));
    }
    return make(Element::combine(reduced, elements));
  }

  const Constant *uncompress() const {
    std::optional<Element> point = Element::uncompress(args[0]->bytes());
    return point && point->isInGroup() ? make(*point) : nullptr;
  }

  const Constant *hash() const {
    StringRef tag = args[1]->bytes();
    return tag.size() <= maxTagBytes ? make(hashToGroup<Field>(args[0]->bytes(), tag)) : nullptr;
  }

  Constants &constants;
  ArrayRef<const Constant *> args;
};

} // namespace

const Constant *evaluate(Constants &constants, Builtin builtin, ArrayRef<const Constant *> args) {
  Group<Fp, BuiltinType::G1Element> g1{constants, args};
  Group<Fp2, BuiltinType::G2Element> g2{constants, args};
  auto loopResult = [&](size_t index) { return Fp12::decode(args[index]->bytes()); };
  switch (builtin) {
  case Builtin::Bls12_381_G1_add:
    return g1.add();
  case Builtin::Bls12_381_G2_add:
    return g2.add();
  case Builtin::Bls12_381_G1_neg:
    return g1.negate();
  case Builtin::Bls12_381_G2_neg:
    return g2.negate();
  case Builtin::Bls12_381_G1_scalarMul:
    return g1.combine(args[0], args[1]);
  case Builtin::Bls12_381_G2_scalarMul:
    return g2.combine(args[0], args[1]);
  case Builtin::Bls12_381_G1_multiScalarMul:
    return g1.combine(args[0]->elements(), args[1]->elements());
  case Builtin::Bls12_381_G2_multiScalarMul:
    return g2.combine(args[0]->elements(), args[1]->elements());
  case Builtin::Bls12_381_G1_uncompress:
    return g1.uncompress();
  case Builtin::Bls12_381_G2_uncompress:
    return g2.uncompress();
  case Builtin::Bls12_381_G1_hashToGroup:
    return g1.hash();
  case Builtin::Bls12_381_G2_hashToGroup:
    return g2.hash();
  case Builtin::Bls12_381_G1_equal:
  case Builtin::Bls12_381_G2_equal:
    return constants.boolean(args[0]->bytes() == args[1]->bytes());
  case Builtin::Bls12_381_G1_compress:
  case Builtin::Bls12_381_G2_compress:
    return constants.bytes(args[0]->bytes());
  case Builtin::Bls12_381_millerLoop:
    return constants.bytes(millerLoop(g1.read(args[0]), g2.read(args[1])).encode(),
                           BuiltinType::MlResult);
  case Builtin::Bls12_381_mulMlResult:
    return constants.bytes((loopResult(0) * loopResult(1)).encode(), BuiltinType::MlResult);
  case Builtin::Bls12_381_finalVerify:
    return constants.boolean(finalVerify(loopResult(0), loopResult(1)));
  default:
    llvm_unreachable("Builtins.def calls no other built-in cryptographic");
  }
}

} // namespace fir::plutus::bls
