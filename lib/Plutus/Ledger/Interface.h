// Compares a program's type with the arguments that the ledger passes to a script.

#ifndef FIR_LIB_PLUTUS_LEDGER_INTERFACE_H
#define FIR_LIB_PLUTUS_LEDGER_INTERFACE_H

#include "fir/IR/Context.h"

namespace fir::plutus {

struct Interface {
  /// The arguments before those that the ledger passes.
  std::vector<Type> parameters;
  bool takesDatum = false;
  /// Why the script would never succeed, or would succeed where its author means it not to.
  std::vector<Diagnostic> warnings;
};

/// The module must be checked. For an erased one, the result is empty.
Interface interfaceOf(const Module &module, unsigned ledgerLanguage);

} // namespace fir::plutus

#endif
