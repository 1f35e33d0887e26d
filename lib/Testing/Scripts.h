// Makes a random untyped script from a seed. It may be ill typed, compiled from a typed program, or
// written as Cardano's compilers would, and it may then be mutated.

#ifndef FIR_LIB_TESTING_SCRIPTS_H
#define FIR_LIB_TESTING_SCRIPTS_H

#include "Testing/EdgeValues.h"
#include "fir/Pass/Registry.h"

namespace fir {

struct TestScript {
  Module module;
  /// The protocol and ledger language to run it under.
  Target ledger;
  /// Lists of arguments of the sorts that it expects, so that its runs seldom fail at once.
  std::vector<Arguments> arguments{};
};

/// `registry` provides the `-O` levels, for the scripts that are compiled from typed programs.
TestScript generateScript(Context &context, const PassRegistry &registry, uint64_t seed);

/// Whether it has a `constr` or a `case`, which Plutus Core 1.0 lacks.
bool hasSumForms(Term *term);

/// The seed of a script. Each ordinary seed is the parent of up to 1000 scripts. They are numbered
/// from `first` on, above all `SmallSeed`s, with the index as the last three digits.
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
