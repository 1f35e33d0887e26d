// The engine of `fir-stress`: compiles generated programs, finds differences, and keeps counts.

#ifndef FIR_LIB_TESTING_STRESS_H
#define FIR_LIB_TESTING_STRESS_H

#include "Testing/Judge.h"
#include "Testing/Running/Planner.h"

#include "absl/time/time.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace fir {

struct StressOptions {
  uint64_t firstSeed = 1;
  uint64_t count = 1000;
  /// If set, testing goes on until this time, and `count` is ignored.
  std::optional<absl::Time> deadline;
  /// If set, only this pipeline is tested, and not random pipelines or the `-O` levels.
  std::string onlyPipeline;
  bool testsLevels = true;
  bool testsPrograms = true;
  bool testsScripts = true;
  /// The passes that plugins added. Each is tested on many more programs than a built-in pass.
  PassList newPasses;
  /// The time that one pass may take on one program.
  double timeoutSeconds = 1;
};

/// Statistics for one kind of input: typed programs, or scripts.
struct SourceTally {
  uint64_t count = 0;
  uint64_t nodes = 0;
  uint64_t compilations = 0;
  /// How many runs of the unoptimized inputs ended in each way, and how many logged.
  uint64_t returned = 0;
  uint64_t failed = 0;
  uint64_t exhausted = 0;
  uint64_t logged = 0;

  uint64_t runs() const { return returned + failed + exhausted; }
};

struct StressTally {
  /// Small programs add to `programs.compilations`, but not to its other figures.
  SourceTally programs;
  uint64_t smallPrograms = 0;
  SourceTally scripts;
};

/// On how many inputs of any kind a pass ran, and how many of those it changed.
struct PassTally {
  uint64_t tried = 0;
  uint64_t changed = 0;
};

/// A difference, with what is needed to see it again.
struct Finding {
  uint64_t seed;
  /// Empty if the failure came before any compilation, so that the generator is at fault.
  std::optional<Compilation> compilation;
  Difference difference;
};

/// Generates the program of a seed, and checks it.
Module loadProgram(Context &context, uint64_t seed);

class StressTester {
public:
  /// Every pass in the registry takes part.
  StressTester(const PassRegistry &registry, StressOptions options);

  /// Goes on testing until it finds a difference. Nothing if it reaches the end first.
  std::optional<Finding> next();
  /// Compilations with this pass are skipped from here on.
  void retire(const PassInfo *pass) { retired.insert(pass); }

  const StressTally &tally() const { return state[0].tally; }
  const PassTally &tallyOf(const PassInfo *pass) const { return passTallies[indices.at(pass)]; }
  /// The passes that get extra testing: those of plugins, or of `onlyPipeline`. It may be empty.
  const PassList &suspects() const { return allSuspects; }

private:
  class Trial;

  /// One plugin pass, or `onlyPipeline`, which is tested by itself on many extra programs.
  struct Focus {
    PassList suspects;
    /// Whether it is also tested after passes that bring a typed program into another form.
    bool runsAfterPrefixes;
  };

  /// Lives in memory that is shared with the child process that runs the passes. After a crash, it
  /// says what was being compiled and where to go on.
  struct State {
    Progress progress;
    StressTally tally;
    /// How many seeds are done, and how many programs of the current one have been started.
    uint64_t seedsDone = 0;
    unsigned programsDone = 0;
    uint64_t seed = 0;
    std::optional<Target> target;
    /// The pipeline's text. It has room for the longest argument that a command line can have.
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
  /// For each focus, how often variants have been asked for under the current seed. Small programs
  /// that are only an expression count in the second element, and the others in the first.
  std::vector<std::array<unsigned, 2>> timesVaried;
  std::shared_ptr<State[]> state = makeShared<State>();
  std::shared_ptr<PassTally[]> passTallies;
};

} // namespace fir

#endif
