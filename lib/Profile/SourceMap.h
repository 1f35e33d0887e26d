// A file beside a script that says which source function each of its nodes came from.
//
//   {"version": 1, "script": HASH, "functions": [NAME...], "runs": [FUNCTION, COUNT, ...]}
//
// `runs` is a run-length encoding of each node's function. Nodes are in the order of the script's
// text, and an application counts once for each argument.

#ifndef FIR_LIB_PROFILE_SOURCEMAP_H
#define FIR_LIB_PROFILE_SOURCEMAP_H

#include "Profile/SourceFunctions.h"
#include "fir/Plutus/Plutus.h"

namespace fir {

std::string writeSourceMap(const SourceFunctions &functions, const Module &compiled,
                           const plutus::Script &script);

/// Throws a diagnostic if the text is no source map, or is that of another script.
LabelledProgram readSourceMap(StringRef text, StringRef file, const Module &module,
                              const plutus::Script &script);

} // namespace fir

#endif
