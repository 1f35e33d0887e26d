// Test suites: lists of arguments, with what a program should do on each. fir-equiv writes them and
// takes them as samples, and fir-run runs them.
//
//   {"cases": [{"arguments": ["(con integer 1)"], "result": "error", "logs": ["too small"]}]}

#ifndef FIR_LIB_DRIVER_RUN_SUITE_H
#define FIR_LIB_DRIVER_RUN_SUITE_H

#include "Equiv/Equiv.h"

namespace fir {

struct SuiteCase {
  std::vector<Term *> arguments;
  /// A value, `error`, or `success` for any value. What is left out is not checked.
  std::optional<std::string> result{};
  std::optional<std::vector<std::string>> logs{};
};

std::vector<SuiteCase> readSuite(StringRef path, const Module &program);
/// Writes a suite that expects what the first program did, as far as `observes` compares it.
std::string writeSuite(ArrayRef<equiv::Example> examples, equiv::Options::Observation observes);
/// Prints the cases that fail, and a count. Returns the exit status.
int runSuite(StringRef path, const Module &program, function_ref<Outcome(ArrayRef<Term *>)> run);

} // namespace fir

#endif
