#include "Plutus/Bls12_381/Builtins.h"

#include "IR/Integer.h"
#include "Plutus/Bls12_381/Groups.h"

namespace fir::plutus::bls {
namespace {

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

/// The built-ins that G1 and G2 both have. `operation` is the last part of the name, such as `add`.
template <typename Field, BuiltinType Form>
const Constant *evaluateInGroup(Constants &constants, StringRef operation,
                                ArrayRef<const Constant *> args) {
  auto make = [&](const Point<Field> &point) { return constants.bytes(point.compress(), Form); };
  if (operation == "add")
    return make(read<Field>(args[0]) + read<Field>(args[1]));
  if (operation == "neg")
    return make(-read<Field>(args[0]));
  if (operation == "scalarMul")
    return make(combine<Field>(args[0], args[1]));
  if (operation == "multiScalarMul")
    return make(combine<Field>(args[0]->elements(), args[1]->elements()));
  if (operation == "equal")
    return constants.boolean(args[0]->bytes() == args[1]->bytes());
  if (operation == "compress")
    return constants.bytes(args[0]->bytes());
  if (operation == "uncompress") {
    std::optional<Point<Field>> point = Point<Field>::uncompress(args[0]->bytes());
    return point && point->isInGroup() ? make(*point) : nullptr;
  }
  assert(operation == "hashToGroup");
  StringRef tag = args[1]->bytes();
  return tag.size() <= maxTagBytes ? make(hashToGroup<Field>(args[0]->bytes(), tag)) : nullptr;
}

} // namespace

const Constant *evaluate(Constants &constants, Builtin builtin, ArrayRef<const Constant *> args) {
  StringRef name = infoOf(builtin).name;
  if (name.consume_front("bls12_381_G1_"))
    return evaluateInGroup<Fp, BuiltinType::G1Element>(constants, name, args);
  if (name.consume_front("bls12_381_G2_"))
    return evaluateInGroup<Fp2, BuiltinType::G2Element>(constants, name, args);
  auto make = [&](const Fp12 &result) {
    return constants.bytes(result.encode(), BuiltinType::MlResult);
  };
  if (builtin == Builtin::Bls12_381_millerLoop)
    return make(millerLoop(read<Fp>(args[0]), read<Fp2>(args[1])));
  Fp12 first = Fp12::decode(args[0]->bytes());
  Fp12 second = Fp12::decode(args[1]->bytes());
  if (builtin == Builtin::Bls12_381_mulMlResult)
    return make(first * second);
  assert(builtin == Builtin::Bls12_381_finalVerify);
  return constants.boolean(finalVerify(first, second));
}

} // namespace fir::plutus::bls
