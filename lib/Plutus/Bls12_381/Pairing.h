// The optimal ate pairing, in the two halves that Plutus offers.

#ifndef FIR_LIB_PLUTUS_BLS12_381_PAIRING_H
#define FIR_LIB_PLUTUS_BLS12_381_PAIRING_H

#include "Plutus/Bls12_381/Groups.h"

namespace fir::plutus::bls {

/// The pairing before its final exponentiation. The value is fixed only up to factors that the
/// exponentiation removes, so it may differ from another library's; a script cannot see that.
Fp12 millerLoop(const G1 &p, const G2 &q);
/// Whether two products of Miller loops stand for the same pairing.
bool finalVerify(const Fp12 &a, const Fp12 &b);

} // namespace fir::plutus::bls

#endif
