// The BLS12-381 built-ins.

#include "IR/Integer.h"
#include "Plutus/Bls12_381/Groups.h"
#include "Plutus/Crypto/Cryptography.h"

namespace fir::plutus {
namespace {

using namespace bls;
using enum Builtin;

constexpr size_t maxTagBytes = 255;

/// A constant holds its point compressed. Only `uncompress` checks that a point is in the group, since
/// that check is slow.
template <typename Field>
Point<Field> read(const Constant *constant) {
  std::optional<Point<Field>> point = Point<Field>::uncompress(constant->bytes());
  if (!point)
    fail(Blame::Input,
         "a constant of type " + quoted(nameOf(constant->form())) + " is not on its curve");
  return *point;
}

/// The sum of each point times its scalar. If one list is longer, the rest of it is ignored.
template <typename Field>
Point<Field> combine(ArrayRef<const Constant *> scalars, ArrayRef<const Constant *> points) {
  std::vector<mpz_class> reduced;
  std::vector<Point<Field>> elements;
  for (auto [scalar, point] : llvm::zip(scalars, points)) {
    mpz_mod(reduced.emplace_back().get_mpz_t(), IntegerView(scalar), groupOrder().get_mpz_t());
    elements.push_back(read<Field>(point));
  }
  return Point<Field>::combine(reduced, elements);
}

/// The built-ins that G1 and G2 both have.
template <typename Field, BuiltinType Form>
const Constant *evaluateInGroup(Constants &constants, Builtin builtin,
                                ArrayRef<const Constant *> args) {
  auto make = [&](const Point<Field> &point) { return constants.bytes(point.compress(), Form); };
  auto is = [&](Builtin ofG1, Builtin ofG2) { return builtin == ofG1 || builtin == ofG2; };
  if (is(Bls12_381_G1_add, Bls12_381_G2_add))
    return make(read<Field>(args[0]) + read<Field>(args[1]));
  if (is(Bls12_381_G1_neg, Bls12_381_G2_neg))
    return make(-read<Field>(args[0]));
  if (is(Bls12_381_G1_scalarMul, Bls12_381_G2_scalarMul))
    return make(combine<Field>(args[0], args[1]));
  if (is(Bls12_381_G1_multiScalarMul, Bls12_381_G2_multiScalarMul))
    return make(combine<Field>(args[0]->elements(), args[1]->elements()));
  if (is(Bls12_381_G1_equal, Bls12_381_G2_equal))
    return constants.boolean(args[0]->bytes() == args[1]->bytes());
  if (is(Bls12_381_G1_compress, Bls12_381_G2_compress))
    return constants.bytes(args[0]->bytes());
  if (is(Bls12_381_G1_uncompress, Bls12_381_G2_uncompress)) {
    std::optional<Point<Field>> point = Point<Field>::uncompress(args[0]->bytes());
    return point && point->isInGroup() ? make(*point) : nullptr;
  }
  assert(is(Bls12_381_G1_hashToGroup, Bls12_381_G2_hashToGroup));
  StringRef tag = args[1]->bytes();
  return tag.size() <= maxTagBytes ? make(hashToGroup<Field>(args[0]->bytes(), tag)) : nullptr;
}

} // namespace

const Constant *evaluateBls(Constants &constants, Builtin builtin,
                            ArrayRef<const Constant *> args) {
  auto isIn = [&](Builtin first, Builtin last) { return builtin >= first && builtin <= last; };
  if (isIn(Bls12_381_G1_add, Bls12_381_G1_hashToGroup) || builtin == Bls12_381_G1_multiScalarMul)
    return evaluateInGroup<Fp, BuiltinType::G1Element>(constants, builtin, args);
  if (isIn(Bls12_381_G2_add, Bls12_381_G2_hashToGroup) || builtin == Bls12_381_G2_multiScalarMul)
    return evaluateInGroup<Fp2, BuiltinType::G2Element>(constants, builtin, args);
  auto make = [&](const Fp12 &result) {
    return constants.bytes(result.encode(), BuiltinType::MlResult);
  };
  if (builtin == Bls12_381_millerLoop)
    return make(millerLoop(read<Fp>(args[0]), read<Fp2>(args[1])));
  Fp12 first = Fp12::decode(args[0]->bytes());
  Fp12 second = Fp12::decode(args[1]->bytes());
  if (builtin == Bls12_381_mulMlResult)
    return make(first * second);
  assert(builtin == Bls12_381_finalVerify);
  return constants.boolean(finalVerify(first, second));
}

} // namespace fir::plutus
