// The file in which a script that shows a difference is saved. It is Untyped Plutus Core that any
// tool can read, beneath comments that say how to compile and call it.

#ifndef FIR_LIB_TESTING_SCRIPTCASE_H
#define FIR_LIB_TESTING_SCRIPTCASE_H

#include "fir/IR/Context.h"
#include "fir/Pass/Target.h"

namespace fir {

struct ScriptCase {
  /// Whether the text starts as such a file does.
  static bool isOne(StringRef text);
  /// Throws a diagnostic for a file that `write` could not have written.
  static ScriptCase read(StringRef text, StringRef file);
  std::string write(const Module &script) const;

  std::string passes;
  /// `ledger` is what the script runs under, and `target` is what the passes are told. They differ
  /// if the passes are not told the ledger language.
  Target ledger;
  Target target;
  /// The caller's text, on one line. It is empty if the difference shows without a run.
  std::string caller{};
};

/// Shrinks the script together with its pipeline and its caller, which may be null. Calls `accepts`
/// with the text of each smaller case that it tries, and goes on from the ones that are accepted.
/// The last of those is the result.
void reduceScriptCase(ScriptCase settings, Module script, Term *caller,
                      function_ref<bool(std::string)> accepts);

} // namespace fir

#endif
