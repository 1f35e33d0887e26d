// The schemas with which a CIP-57 blueprint describes its parameters.

#ifndef FIR_LIB_PLUTUS_FORMATS_SCHEMA_H
#define FIR_LIB_PLUTUS_FORMATS_SCHEMA_H

#include "Plutus/Formats/Json.h"
#include "fir/IR/Constant.h"

namespace fir::plutus {

/// Whether `value` fits the schema. A `$ref` refers to the document's `definitions`. Throws a
/// diagnostic if the schema is malformed.
bool fitsSchema(const JsonDocument &json, const Json &schema, const Constant *value);
/// A type's schema, as JSON text. It is `{}` for Data, and for a type that CIP-57 cannot name.
std::string schemaOf(Type type);

} // namespace fir::plutus

#endif
