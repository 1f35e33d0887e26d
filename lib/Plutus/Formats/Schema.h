// The schemas with which a CIP-57 blueprint describes its parameters.

#ifndef FIR_LIB_PLUTUS_FORMATS_SCHEMA_H
#define FIR_LIB_PLUTUS_FORMATS_SCHEMA_H

#include "Plutus/Formats/Json.h"
#include "fir/IR/Constant.h"

namespace fir::plutus {

/// References are to the `definitions` of the document. A malformed schema is thrown as a diagnostic.
bool fitsSchema(const JsonDocument &json, const Json &schema, const Constant *value);
/// As JSON text. It is `{}` for Data, and for a type that CIP-57 has no name for.
std::string schemaOf(Type type);

} // namespace fir::plutus

#endif
