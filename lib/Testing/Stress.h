// The property test: puts generated programs through the passes, and counts what happens.

#ifndef FIR_LIB_TESTING_STRESS_H
#define FIR_LIB_TESTING_STRESS_H

#include "Testing/Judging/Judge.h"
#include "Testing/Running/Planner.h"

#include "absl/time/time.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace fir {

struct StressOptions {
  uint64_t firstSeed = 1;
  uint64_t count = 1000;
  /// If set, it is in place of `count`.
  std::optional<absl::Time> deadline;
  /// If set, it is tested in place of random pipelines and the levels.
  std::string onlyPipeline;
  bool testsLevels = true;
  bool testsPrograms = true;
  bool testsScripts = true;
  /// The passes that are not FIR's own. Each gets many more programs than the others.
  PassList newPasses;
  /// For one run of one pass.
  double timeoutSeconds = 1;
};

/// For the typed programs, or for the scripts.
struct SourceTally {
  uint64_t count = 0;
  uint64_t nodes = 0;
  uint64_t compilations = 0;
  /// What they did before any pass.
  uint64_t returned = 0;
  uint64_t failed = 0;
  uint64_t exhausted = 0;
  uint64_t logged = 0;

  uint64_t runs() const { return returned + failed + exhausted; }
};

struct StressTally {
  /// The small ones count only toward its compilations.
  SourceTally programs;
  uint64_t smallPrograms = 0;
  SourceTally scripts;
};

/// In programs, small ones and scripts included.
struct PassTally {
  uint64_t tried = 0;
  uint64_t changed = 0;
};

/// A difference, with what is needed to see it again.
struct Finding {
  uint64_t seed;
  /// None if the generator is at fault.
  std::optional<Compilation> compilation;
  Difference difference;
};

/// The checked program of a seed.
Module loadProgram(Context &context, uint64_t seed);

class StressTester {
public:
  /// Every pass in the registry takes part.
  StressTester(const PassRegistry &registry, StressOptions options);

  /// Tests programs up to the next difference, or to the end.
  std::optional<Finding> next();
  /// Compilations with this pass are skipped from here on.
  void retire(const PassInfo *pass) { retired.insert(pass); }

  const StressTally &tally() const { return state[0].tally; }
  const PassTally &tallyOf(const PassInfo *pass) const { return passTallies[indices.at(pass)]; }
  /// The new passes or those of the one pipeline; none if all passes are tested alike.
  const PassList &suspects() const { return allSuspects; }

private:
  class Trial;

  /// A pass or a pipeline that gets programs of its own.
  struct Focus {
    PassList suspects;
    bool runsAfterPrefixes;
  };

  /// Shared with the process that runs the passes.
  struct State {
    Progress progress;
    StressTally tally;
    /// The place in the run: how many seeds are done, and how many programs of the next.
    uint64_t seedsDone = 0;
    unsigned programsDone = 0;
    uint64_t seed = 0;
    std::optional<Target> target;
    /// No word of a command line is longer.
    InlineText<size_t(1) << 18> passes;
  };

  std::optional<Difference> testRemaining();
  SmallVector<uint64_t> seedsFrom(uint64_t seed) const;
  std::optional<Difference> testProgram(uint64_t seed);
  std::optional<Difference> testVariants(uint64_t seed, size_t focus);

  const PassRegistry &registry;
  StressOptions options;
  Planner planner;
  std::vector<Focus> foci;
  PassList allSuspects;
  llvm::SmallPtrSet<const PassInfo *, 8> retired;
  DenseMap<const PassInfo *, size_t> indices;
  /// For each focus, how many of this seed's shapes and expressions have had their variants tried.
  std::vector<std::array<unsigned, 2>> timesVaried;
  std::shared_ptr<State[]> state = makeShared<State>();
  std::shared_ptr<PassTally[]> passTallies;
};

} // namespace fir

#endif
