// Scripts inside JSON, as both envelopes and blueprints hold them.

#ifndef FIR_LIB_PLUTUS_FORMATS_SCRIPT_H
#define FIR_LIB_PLUTUS_FORMATS_SCRIPT_H

#include "Plutus/Formats/Json.h"
#include "fir/Plutus/Plutus.h"

namespace fir::plutus {

/// Reads a string that holds a script's CBOR in hexadecimal.
Script readScriptField(const JsonDocument &json, const Json &hex);

} // namespace fir::plutus

#endif
