// A script that shows a difference, as a file. It is Untyped Plutus Core that any tool can read,
// beneath comments that say how it was compiled and called.

#ifndef FIR_LIB_TESTING_SCRIPTCASE_H
#define FIR_LIB_TESTING_SCRIPTCASE_H

#include "fir/IR/Context.h"
#include "fir/Pass/Target.h"

namespace fir {

struct ScriptCase {
  static bool isOne(StringRef text);
  /// Throws a diagnostic for a file that `write` could not have written.
  static ScriptCase read(StringRef text, StringRef file);
  std::string write(const Module &script) const;

  std::string passes;
  /// The protocol and the language that it is run under, and what the passes are told.
  Target ledger;
  Target target;
  /// On one line. It is empty if the difference shows without a run.
  std::string caller{};
};

} // namespace fir

#endif
