// A cost model as the ledger holds it: a list of numbers, whose order depends on the language.

#ifndef FIR_LIB_PLUTUS_COSTS_PARAMETERS_H
#define FIR_LIB_PLUTUS_COSTS_PARAMETERS_H

#include "Plutus/Costs/CostFunction.h"

namespace fir::plutus {

struct CostParameter {
  /// Such as `addInteger-cpu-arguments-slope`.
  std::string name;
  /// Whether the language was released with it, so that every cost model must have it.
  bool isOriginal;
  bool isMachineStep;
};

/// Visits each number of the tables, in the order of the language's list. The tables must be for a
/// semantics variant that this language uses.
void forEachParameter(CostModel::Tables &tables, unsigned ledgerLanguage,
                      function_ref<void(const CostParameter &, int64_t &)> visit);

} // namespace fir::plutus

#endif
