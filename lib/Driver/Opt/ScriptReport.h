// Tells the user what optimizing has done to a script.

#ifndef FIR_LIB_DRIVER_OPT_SCRIPTREPORT_H
#define FIR_LIB_DRIVER_OPT_SCRIPTREPORT_H

#include "Driver/Program.h"
#include "fir/Pass/Target.h"

namespace fir {

struct ScriptSummary {
  size_t size;
  std::string hash;
  /// The run on the arguments of `-verify-argument`, if there are any.
  std::optional<plutus::Execution> run;
};

ScriptSummary summarize(const Program &program, const Target &target, ArrayRef<std::string> sample);

void reportChange(raw_ostream &out, StringRef name, const ScriptSummary &before,
                  const ScriptSummary &after, const Target &target);

/// Warns of each script that embeds another's old hash, and so still refers to the old script.
void warnOfOldHashes(const plutus::Blueprint &blueprint, unsigned language,
                     std::vector<Diagnostic> &warnings);

} // namespace fir

#endif
