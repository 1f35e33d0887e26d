// How a program's type fits the way in which the ledger calls a script.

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

/// Of a checked program. Nothing is known of an erased one.
Interface interfaceOf(const Module &module, unsigned ledgerLanguage);

} // namespace fir::plutus

#endif
