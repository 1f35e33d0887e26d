// The property test: passes keep types and behaviour, and give the same output every time.

#ifndef FIR_LIB_TESTING_STRESS_H
#define FIR_LIB_TESTING_STRESS_H

#include "fir/Pass/Pipeline.h"

namespace fir {

struct StressOptions {
  /// If set, it is tested in place of a random pipeline and the levels.
  std::string onlyPipeline;
  bool testsLevels = true;
};

/// What the generated programs did, before any pass.
struct StressTally {
  uint64_t programs = 0;
  uint64_t nodes = 0;
  uint64_t compilations = 0;
  uint64_t returned = 0;
  uint64_t failed = 0;
  uint64_t exhausted = 0;
  uint64_t logged = 0;

  uint64_t runs() const { return returned + failed + exhausted; }
};

class StressTester {
public:
  /// Every pass in the registry takes part.
  StressTester(const PassRegistry &registry, StressOptions options);

  /// Tests one seed's program, and describes the first difference that it shows.
  std::optional<std::string> test(uint64_t seed);

  StressTally tally;

private:
  class Trial;

  const PassRegistry &registry;
  StressOptions options;
  /// Each with the flags that would run it.
  std::vector<std::pair<std::string, Pipeline>> levels;
};

} // namespace fir

#endif
