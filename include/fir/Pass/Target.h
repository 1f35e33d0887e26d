// What the output may use.

#ifndef FIR_PASS_TARGET_H
#define FIR_PASS_TARGET_H

#include "fir/IR/Builtin.h"
#include "fir/IR/Semantics.h"

namespace fir {

struct Target {
  enum Calculus : uint8_t { SystemF, Plutus10, Plutus11 };

  /// The first Cardano protocol version that had Plutus, and the last whose rules FIR knows.
  static constexpr unsigned oldestProtocol = 5;
  static constexpr unsigned newestProtocol = 11;

  Calculus calculus = SystemF;
  unsigned protocol = newestProtocol;
  /// The Cardano ledger language: 1, 2 or 3.
  unsigned ledgerLanguage = 3;
  /// Whether the output will be untyped, so that a pipeline may erase early and optimize more.
  bool isUntyped = false;
  /// False for a script whose file does not say. `ledgerLanguage` is then only a guess.
  bool knowsLedgerLanguage = true;

  bool hasSums() const { return calculus == Plutus11; }
  bool hasCaseOnConstants() const { return hasSums() && protocol >= 11; }
  /// Also true, under the newest protocol, of the built-ins that await a later one.
  bool has(Builtin builtin) const;
  Semantics semantics() const { return semanticsOf(ledgerLanguage, protocol); }
};

} // namespace fir

#endif
