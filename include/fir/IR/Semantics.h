// Cardano's variants of the built-ins' meanings and costs.

#ifndef FIR_IR_SEMANTICS_H
#define FIR_IR_SEMANTICS_H

#include <cstdint>

namespace fir {

///              before protocol 9   9 and 10   from 11
///   V1 and V2          A               B         D
///   V3                                 C         E
enum class Semantics : uint8_t { A, B, C, D, E };

constexpr Semantics semanticsOf(unsigned ledgerLanguage, unsigned protocol) {
  if (ledgerLanguage >= 3)
    return protocol >= 11 ? Semantics::E : Semantics::C;
  return protocol >= 11 ? Semantics::D : protocol >= 9 ? Semantics::B : Semantics::A;
}

/// Protocol 11 brought the caps on operands, `case` on constants, and strings costed by their bytes.
constexpr bool isFromProtocol11(Semantics semantics) { return semantics >= Semantics::D; }

} // namespace fir

#endif
