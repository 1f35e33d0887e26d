// Untyped scripts from a seed: ill-typed ones, nearly well-typed ones, and the idioms of compilers.

#ifndef FIR_LIB_TESTING_SCRIPTS_H
#define FIR_LIB_TESTING_SCRIPTS_H

#include "Testing/Runs.h"
#include "fir/Pass/Registry.h"

namespace fir {

struct TestScript {
  Module module;
  /// A protocol and a ledger language that accept it, under which it is run.
  Target ledger;
  /// Lists of closed values that are likely to take it far.
  std::vector<Arguments> arguments{};
};

/// Some scripts are typed programs, which the registry's own levels compile.
TestScript generateScript(Context &context, const PassRegistry &registry, uint64_t seed);

/// Whether it has a `constr` or a `case`, which Plutus Core 1.0 lacks.
bool hasSumForms(Term *term);

/// Each ordinary seed leads to scripts. They have seeds of their own, above those of `SmallSeed`.
struct ScriptSeed {
  static constexpr uint64_t first = 9'000'000'000'000'000'000;

  static bool isOne(uint64_t seed) { return seed >= first; }
  static unsigned indexOf(uint64_t seed) { return seed % 1000; }
  uint64_t number() const;

  uint64_t parent;
  /// Below 1000.
  unsigned index;
};

} // namespace fir

#endif
