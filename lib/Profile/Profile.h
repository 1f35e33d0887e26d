// Attributes the cost of a run to a tree of calls.
//
// A recursive call is merged into the call of that function which is already on the stack.

#ifndef FIR_LIB_PROFILE_PROFILE_H
#define FIR_LIB_PROFILE_PROFILE_H

#include "fir/Eval/Evaluate.h"

namespace fir {

/// Observes the run of a `LabelledProgram`, in which each location is the index of a function.
class Profile final : public RunObserver {
public:
  enum Metric : uint8_t { Cpu, Memory, Steps };

  struct Call {
    uint32_t function;
    uint32_t caller;
    /// Its own cost, without that of its callees.
    uint64_t cost = 0;
  };

  Profile(std::vector<std::string> functions, Metric metric);

  void step(Loc loc, size_t depth, int64_t cpu, int64_t memory) override;
  void resume(size_t depth) override;
  void call(Builtin builtin, int64_t cpu, int64_t memory) override;
  /// Records the machine's fixed start-up cost.
  void startUp(int64_t cpu, int64_t memory);

  /// One line for each stack, such as `program;f;addInteger 120`.
  std::string asFoldedStacks() const;
  /// A flame graph as a self-contained SVG file.
  std::string asSvg(StringRef title) const;

private:
  /// A call that stays active while the machine's stack is at least `depth` deep.
  struct Activation {
    size_t depth;
    uint32_t call;
  };

  uint32_t callOf(uint32_t function, uint32_t caller);
  void charge(uint32_t call, int64_t cpu, int64_t memory);

  /// The program's functions, then the built-ins, then an entry for the start-up cost.
  std::vector<std::string> names;
  uint32_t firstBuiltin;
  Metric metric;
  /// The first is the whole program, and each caller comes before its callees.
  std::vector<Call> calls{{0, 0}};
  /// Caches `callOf`.
  DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> known;
  std::vector<Activation> stack{{0, 0}};
};

} // namespace fir

#endif
