#include "Plutus/Costs/Parameters.h"

namespace fir::plutus {
namespace {

using enum Builtin;
using Names = std::vector<StringRef>;

/// The built-ins from `first` to `last`, in the order of their tags.
Names range(Builtin first, Builtin last) {
  Names names;
  for (auto tag = unsigned(first); tag <= unsigned(last); ++tag)
    names.push_back(infoOf(Builtin(tag)).name);
  return names;
}

Names sorted(Names names) {
  llvm::sort(names);
  return names;
}

Names join(std::initializer_list<Names> parts) {
  Names names;
  for (const Names &part : parts)
    llvm::append_range(names, part);
  return names;
}

/// The built-ins and steps in the order of a language's list of costs: first those that the
/// language was released with, then those added later. A list can only grow at its end, and the
/// languages gained built-ins at different times, so their orders differ.
std::pair<Names, Names> entriesOf(unsigned ledgerLanguage) {
  Names steps = {"cekApplyCost", "cekBuiltinCost", "cekConstCost",   "cekDelayCost",
                 "cekForceCost", "cekLamCost",     "cekStartupCost", "cekVarCost"};
  Names fromV1 = join({range(AddInteger, MkNilPairData), steps});
  Names fromV2 = range(SerialiseData, VerifySchnorrSecp256k1Signature);
  Names fromV3 = join({{"cekConstrCost", "cekCaseCost"},
                       sorted(range(Bls12_381_G1_add, Bls12_381_finalVerify)),
                       range(Keccak_256, Blake2b_224)});
  Names conversions = range(IntegerToByteString, ByteStringToInteger);
  Names rest = range(AndByteString, MultiIndexArray);
  if (ledgerLanguage == 1)
    return {sorted(fromV1), join({fromV2, fromV3, conversions, rest})};
  if (ledgerLanguage == 2)
    return {sorted(join({fromV1, fromV2})), join({conversions, fromV3, rest})};
  return {join({sorted(join({fromV1, fromV2})), fromV3, conversions}), rest};
}

} // namespace

void forEachParameter(CostModel::Tables &tables, unsigned ledgerLanguage,
                      function_ref<void(const CostParameter &, int64_t &)> visit) {
  auto visitEntry = [&](StringRef entry, bool isOriginal) {
    Budget *step = tables.stepNamed(entry);
    auto visitPath = [&](const Twine &path, int64_t &number) {
      visit({(entry + "-" + path).str(), isOriginal, step != nullptr}, number);
    };
    if (step) {
      visitPath("exBudgetCPU", step->cpu);
      return visitPath("exBudgetMemory", step->memory);
    }
    BuiltinCost &cost = tables.builtins[unsigned(builtinNamed(entry).value())];
    cost::forEachParameter(
        cost.cpu, [&](const Twine &path, int64_t &number) { visitPath("cpu-" + path, number); });
    cost::forEachParameter(cost.memory, [&](const Twine &path, int64_t &number) {
      visitPath("memory-" + path, number);
    });
  };
  auto [original, later] = entriesOf(ledgerLanguage);
  for (StringRef entry : original)
    visitEntry(entry, true);
  for (StringRef entry : later)
    visitEntry(entry, false);
}

} // namespace fir::plutus
