// What the output may use.

#ifndef FIR_PASS_TARGET_H
#define FIR_PASS_TARGET_H

#include "fir/IR/Builtin.h"

namespace fir {

struct Target {
  enum Calculus : uint8_t { SystemF, Plutus10, Plutus11 };

  Calculus calculus = SystemF;
  /// The Cardano protocol version: 10 or 11.
  unsigned protocol = 11;
  /// The Cardano ledger language: 1, 2 or 3.
  unsigned ledgerLanguage = 3;
  /// Whether the output will be untyped, so that a pipeline may erase early and optimize more.
  bool isUntyped = false;

  bool hasSums() const { return calculus == Plutus11; }
  bool hasCaseOnConstants() const { return hasSums() && protocol >= 11; }
  bool has(Builtin builtin) const;
};

} // namespace fir

#endif
