// The costs that Plutus publishes for each semantics variant. Builtins.def has those of variant E,
// and this file has what differs in the others.

#include "Plutus/Costs/CostFunction.h"

namespace fir::plutus {
namespace {

using namespace cost;
using enum Builtin;

constexpr std::array<BuiltinCost, numBuiltins> variantE = {{
#define FIR_BUILTIN(Id, name, type, behaviour, capped, protocol, meaning, ...) {__VA_ARGS__},
#include "fir/IR/Builtins.def"
}};

/// The CPU costs before protocol 9, which changed nearly all of them.
constexpr std::pair<Builtin, Function> variantACpu[] = {
    {AddInteger, linear(MaxXY, 205665, 812)},
    {SubtractInteger, linear(MaxXY, 205665, 812)},
    {MultiplyInteger, linear(SumXY, 69522, 11687)},
    {EqualsInteger, linear(MinXY, 208512, 421)},
    {LessThanInteger, linear(MinXY, 208896, 511)},
    {LessThanEqualsInteger, linear(MinXY, 204924, 473)},
    {AppendByteString, linear(SumXY, 1000, 571)},
    {ConsByteString, linear(Y, 221973, 511)},
    {SliceByteString, linear(Z, 265318, 0)},
    {LengthOfByteString, fixed(1000)},
    {IndexByteString, fixed(57667)},
    {EqualsByteString, onDiagonal(245000, linear(X, 216773, 62))},
    {LessThanByteString, linear(MinXY, 197145, 156)},
    {LessThanEqualsByteString, linear(MinXY, 197145, 156)},
    {Sha2_256, linear(X, 806990, 30482)},
    {Sha3_256, linear(X, 1927926, 82523)},
    {Blake2b_256, linear(X, 117366, 10475)},
    {VerifyEd25519Signature, linear(Z, 57996947, 18975)},
    {AppendString, linear(SumXY, 1000, 24177)},
    {EqualsString, onDiagonal(187000, linear(X, 1000, 52998))},
    {EncodeUtf8, linear(X, 1000, 28662)},
    {DecodeUtf8, linear(X, 497525, 14068)},
    {IfThenElse, fixed(80556)},
    {ChooseUnit, fixed(46417)},
    {Trace, fixed(212342)},
    {FstPair, fixed(80436)},
    {SndPair, fixed(85931)},
    {ChooseList, fixed(175354)},
    {MkCons, fixed(65493)},
    {HeadList, fixed(43249)},
    {TailList, fixed(41182)},
    {NullList, fixed(60091)},
    {ChooseData, fixed(19537)},
    {ConstrData, fixed(89141)},
    {MapData, fixed(64832)},
    {ListData, fixed(52467)},
    {IData, fixed(1000)},
    {BData, fixed(1000)},
    {UnConstrData, fixed(32696)},
    {UnMapData, fixed(38314)},
    {UnListData, fixed(32247)},
    {UnIData, fixed(43357)},
    {UnBData, fixed(31220)},
    {EqualsData, linear(MinXY, 1060367, 12586)},
    {MkPairData, fixed(76511)},
    {MkNilData, fixed(22558)},
    {MkNilPairData, fixed(16563)},
    {SerialiseData, linear(X, 1159724, 392670)},
    {VerifyEcdsaSecp256k1Signature, fixed(35190005)},
    {VerifySchnorrSecp256k1Signature, linear(Y, 39121781, 32260)},
};

/// The names of the steps' costs, indexed by `TermTag`. `error` has no cost.
constexpr StringRef stepNames[] = {"cekVarCost",    "cekDelayCost", "cekLamCost", "cekApplyCost",
                                   "cekConstCost",  "cekForceCost", "",           "cekBuiltinCost",
                                   "cekConstrCost", "cekCaseCost"};

/// What division costs in a variant other than E.
BuiltinCost costOfDivision(Builtin builtin, Semantics semantics) {
  Function model = semantics == Semantics::A ? linear(ProductXY, 453240, 220)
                   : semantics == Semantics::C
                       ? polynomial({123203, 1716, 7305, 57, 549, -900}, 85848)
                       : linear(ProductXY, 228465, 122);
  bool roundsDown = builtin == DivideInteger || builtin == ModInteger;
  Function cpu = semantics == Semantics::D && roundsDown
                     ? symmetric(model)
                     : belowDiagonal(semantics == Semantics::A ? 196500 : 85848, model);
  bool givesRemainder = builtin == ModInteger || builtin == RemainderInteger;
  if (givesRemainder && semantics == Semantics::C)
    return {cpu, linear(Y, 0, 1)};
  if (givesRemainder && semantics == Semantics::D)
    return {cpu, linearWithMinimum(Y, 0, 1, 1)};
  return {cpu, difference(0, 1, 1)};
}

} // namespace

CostModel::Tables::Tables(Semantics semantics)
    : semantics(semantics), startup{100, 100}, builtins(variantE) {
  steps.fill({semantics == Semantics::A ? 23'000 : 16'000, 100});
  steps[unsigned(TermTag::Error)] = {};
  if (semantics != Semantics::E)
    for (Builtin division : {DivideInteger, QuotientInteger, RemainderInteger, ModInteger})
      builtins[unsigned(division)] = costOfDivision(division, semantics);
  if (!isFromProtocol11(semantics))
    builtins[unsigned(EqualsByteString)].cpu = onDiagonal(24548, linear(X, 29498, 38));
  if (semantics == Semantics::A)
    for (const auto &[builtin, cpu] : variantACpu)
      builtins[unsigned(builtin)].cpu = cpu;
}

Budget *CostModel::Tables::stepNamed(StringRef name) {
  if (name == "cekStartupCost")
    return &startup;
  const StringRef *found = llvm::find(stepNames, name);
  return found == std::end(stepNames) || name.empty() ? nullptr : &steps[found - stepNames];
}

} // namespace fir::plutus
