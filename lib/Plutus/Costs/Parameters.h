// A cost model as the ledger holds it: a list of numbers, whose order depends on the language.

#ifndef FIR_LIB_PLUTUS_COSTS_PARAMETERS_H
#define FIR_LIB_PLUTUS_COSTS_PARAMETERS_H

#include "Plutus/Costs/CostFunction.h"

namespace fir::plutus {

struct CostParameter {
  /// Such as `addInteger-cpu-arguments-slope`.
  std::string name;
  /// Whether the language had it from its start, so that no cost model lacks it.
  bool isOriginal;
  bool isMachineStep;
};

/// Visits the numbers of the tables in the order of the language's list. Their variant must be one
/// of that language's.
void forEachParameter(CostModel::Tables &tables, unsigned ledgerLanguage,
                      function_ref<void(const CostParameter &, int64_t &)> visit);

} // namespace fir::plutus

#endif
