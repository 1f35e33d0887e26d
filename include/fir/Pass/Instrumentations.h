// The instrumentation behind `fir-opt`'s flags. Each stream must outlive the run.

#ifndef FIR_PASS_INSTRUMENTATIONS_H
#define FIR_PASS_INSTRUMENTATIONS_H

#include "fir/Pass/PassManager.h"

namespace fir {

struct DumpOptions {
  enum Changes : uint8_t { Ignore, Print, Diff };

  /// Names of passes; `*` is every pass.
  std::vector<std::string> before;
  std::vector<std::string> after;
  Changes changes = Ignore;
  /// Gets the input, and one numbered file for each pass.
  std::string directory;
};

std::unique_ptr<Instrumentation> dumpPrograms(DumpOptions options, raw_ostream &out);
std::unique_ptr<Instrumentation> timePasses(raw_ostream &out);
std::unique_ptr<Instrumentation> reportStatistics(bool asJson, raw_ostream &out);
/// At the end, lists the remarks of these passes, or with none, of all. A pass that made none, but
/// counted something, is summed up by its counters.
std::unique_ptr<Instrumentation> reportRemarks(std::vector<std::string> passes, bool asJson,
                                               raw_ostream &out);
/// Skips the optional passes after the first `limit`.
std::unique_ptr<Instrumentation> bisect(unsigned limit, raw_ostream &out);
/// After each pass, checks that printing and reading back gives the same program.
std::unique_ptr<Instrumentation> verifyRoundTrip();

struct SemanticsOptions {
  /// Each entry is one run's arguments. With none, some are made up if the program takes constants.
  std::vector<std::vector<Term *>> runs;
  uint64_t maxSteps = 1'000'000;
};

/// Evaluates the program around each pass, and fails at the first that changes a result or a log.
/// Says on `out` what it could not decide.
std::unique_ptr<Instrumentation> verifySemantics(SemanticsOptions options, raw_ostream &out);

} // namespace fir

#endif
