// Tells the user what optimizing has done to a script.

#ifndef FIR_LIB_DRIVER_OPT_SCRIPTREPORT_H
#define FIR_LIB_DRIVER_OPT_SCRIPTREPORT_H

#include "Driver/Program.h"
#include "fir/Pass/Target.h"

namespace fir {

struct ScriptSummary {
  size_t size;
  std::string hash;
  /// Of a run on the user's sample, if there is one.
  std::optional<plutus::Execution> run;
};

ScriptSummary summarize(const Program &program, const Target &target, ArrayRef<std::string> sample);

void reportChange(raw_ostream &out, StringRef name, const ScriptSummary &before,
                  const ScriptSummary &after, const Target &target);

/// A script that holds the hash which another had before would go on expecting that other script.
void warnOfOldHashes(const plutus::Blueprint &blueprint, unsigned language,
                     std::vector<Diagnostic> &warnings);

} // namespace fir

#endif
