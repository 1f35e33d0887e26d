// Where the cost of a run goes, as a tree of calls.
//
// A function that is already on the stack is not added again, so recursion makes no deep towers.

#ifndef FIR_LIB_PROFILE_PROFILE_H
#define FIR_LIB_PROFILE_PROFILE_H

#include "fir/Eval/Evaluate.h"

namespace fir {

/// Watches the run of a `LabelledProgram`.
class Profile final : public RunObserver {
public:
  enum Metric : uint8_t { Cpu, Memory, Steps };

  struct Call {
    uint32_t function;
    uint32_t caller;
    /// Without that of the calls that it makes.
    uint64_t cost = 0;
  };

  Profile(std::vector<std::string> functions, Metric metric);

  void step(Loc loc, size_t depth, int64_t cpu, int64_t memory) override;
  void resume(size_t depth) override;
  void call(Builtin builtin, int64_t cpu, int64_t memory) override;
  /// What the machine charges before its first step.
  void startUp(int64_t cpu, int64_t memory);

  /// One line for each stack, such as `program;f;addInteger 120`.
  std::string asFoldedStacks() const;
  /// A flame graph that needs no other file.
  std::string asSvg(StringRef title) const;

private:
  /// The call that holds while the machine's stack is at least so deep.
  struct Activation {
    size_t depth;
    uint32_t call;
  };

  uint32_t callOf(uint32_t function, uint32_t caller);
  void charge(uint32_t call, int64_t cpu, int64_t memory);

  /// Those of the program, then the built-ins, then the start.
  std::vector<std::string> names;
  uint32_t firstBuiltin;
  Metric metric;
  /// The first is the program, and a caller comes before what it calls.
  std::vector<Call> calls{{0, 0}};
  DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> known;
  std::vector<Activation> stack{{0, 0}};
};

} // namespace fir

#endif
