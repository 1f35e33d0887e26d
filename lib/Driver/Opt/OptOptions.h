// `fir-opt`'s command line.

#ifndef FIR_LIB_DRIVER_OPT_OPTOPTIONS_H
#define FIR_LIB_DRIVER_OPT_OPTOPTIONS_H

#include "Driver/Program.h"
#include "fir/Pass/Instrumentations.h"

namespace fir {

struct OptOptions {
  OptOptions();
  OptOptions(const OptOptions &) = delete;
  OptOptions &operator=(const OptOptions &) = delete;

  void parse(ArrayRef<const char *> words);
  /// Adds the options that are stored in a reproducer.
  void parseReproducer(StringRef text, StringRef file);

  Target target() const;
  /// The passes asked for, and what the output format then needs.
  Pipeline pipeline(const PassRegistry &registry) const;
  /// The same for a script, which is lifted first. With no passes it is only converted, and is
  /// checked against its target unless it is just being printed as text.
  Pipeline scriptPipeline(const PassRegistry &registry, const Module &script,
                          std::optional<unsigned> language) const;
  /// The options that a reproducer must store in order to repeat this run.
  std::vector<std::string> toReproduce(const Pipeline &pipeline, const Module &input) const;

  /// A pass given as a flag, with its options. For `-passes`, the name is empty.
  struct PassRequest {
    std::string name;
    std::string value;
  };

  CommandLine flags;
  std::vector<PassRequest> passes;
  std::vector<std::string> plugins;
  std::vector<std::string> disabledPasses;
  std::vector<std::string> passOptions;

  std::string input = "-";
  std::string output = "-";
  ProgramOptions program;
  std::optional<Format> emit;
  /// Whether `emit` comes from `-emit` or from the output's name, and is not the default.
  bool isEmitChosen = false;
  std::optional<Target::Calculus> calculus;
  bool printsScriptInfo = false;
  bool liftsScripts = true;
  bool isQuiet = false;
  /// How many scripts of a blueprint to compile at once, if the user says.
  std::optional<uint64_t> jobs;

  DumpOptions dumps;
  bool printsPipeline = false;
  bool printsGraph = false;
  bool printsType = false;
  /// The passes whose remarks are shown; empty for all.
  std::optional<std::vector<std::string>> remarks;
  bool remarksAsJson = false;
  std::string sourceMap;
  bool listsPasses = false;
  bool printsAliases = false;
  bool listsBuiltins = false;
  bool timesPasses = false;
  std::optional<bool> statisticsAsJson;
  std::optional<unsigned> bisectLimit;

  bool verifiesEach = true;
  bool verifiesRoundTrip = false;
  bool verifiesSemantics = false;
  std::vector<std::string> semanticsArguments;
  uint64_t semanticsSteps = SemanticsOptions().maxSteps;
  /// The time limit of `-verify-equivalence`, if that is given.
  std::optional<uint64_t> equivalenceSeconds;

  std::string reproducer;
  bool runsReproducer = false;
  bool splitsInput = false;
  bool verifiesDiagnostics = false;

private:
  void appendPasses(Pipeline &pipeline) const;
  /// With `-disable-pass` and `-pass-option` applied.
  Pipeline adjusted(Pipeline pipeline) const;
};

/// Refuses a combination that no Cardano protocol has had.
void requireValid(const Target &target);

/// The text of `-list-passes`.
std::string describePasses(const PassRegistry &registry);
std::string describeBuiltins();
/// The names of all passes and pipelines.
SmallVector<StringRef> namesIn(const PassRegistry &registry);

} // namespace fir

#endif
