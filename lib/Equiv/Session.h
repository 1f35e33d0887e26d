// What the prover and the search share while they compare two programs.

#ifndef FIR_LIB_EQUIV_SESSION_H
#define FIR_LIB_EQUIV_SESSION_H

#include "Equiv/Signature.h"
#include "Equiv/Solver/Satisfy.h"
#include "Equiv/Symbolic/Machine.h"

namespace fir::equiv {

class Session {
public:
  Session(const Module &before, const Module &after, const Options &options);

  Machine::Options machineOptions(bool tracksCauses) const {
    return {options.observes == Options::Behaviour, options.checksOperandCaps, tracksCauses};
  }
  /// Whether a difference has been found, or the time, the work or the memory has run out.
  bool isOver();
  bool isOutOfMemory() const;
  Exploration exploration() const;

  /// Looks for a contradiction among the current facts, and remembers it for later paths.
  std::optional<Core> findContradiction();
  /// Looks for arguments that satisfy the current facts, and sets `difference` if they show one.
  Witness seekDifference(unsigned numExtraArguments);
  /// Returns whether the programs differ on these. If so, shrinks them and sets `difference`.
  bool tryInputs(const Inputs &inputs, unsigned numExtraArguments);
  /// Adds arguments that satisfy the current facts to `examples`.
  void keepExample(unsigned numExtraArguments);

  struct Replay {
    Example example;
    bool differs;
    unsigned numExtra;
  };
  /// Runs both programs on the real evaluators (Concrete/Replay.cpp). Scripts get at least
  /// `numExtra` Data arguments. Nothing if the arguments cannot be written down.
  std::optional<Replay> replayOn(const Inputs &inputs, unsigned numExtra);

  const Module &before;
  const Module &after;
  const Options &options;
  Effort effort;
  Random random{1};
  Exprs exprs;
  CodeStore store{exprs};
  Facts facts{exprs};
  std::array<CompiledProgram, 2> programs;
  Signature signature;

  std::optional<Example> difference;
  std::vector<Example> examples;
  /// Whether a datatype's value has been counted as equal to its Scott encoding.
  bool hasDecodedResult = false;

private:
  /// Made on first use, since many comparisons never need the solver.
  Encoding &encoding() { return solver ? *solver : solver.emplace(exprs); }
  void learn(const Core &core);

  std::optional<Encoding> solver;
  std::unordered_set<uint64_t> checkedGroups;
  size_t bytesAtStart;
};

} // namespace fir::equiv

#endif
