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
  /// The same for a script, which is lifted first. With no passes it is only converted, and held to
  /// its target unless it is just being shown.
  Pipeline scriptPipeline(const PassRegistry &registry, const Module &script,
                          std::optional<unsigned> language) const;
  /// What a reproducer needs in order to do the same.
  std::vector<std::string> toReproduce(const Pipeline &pipeline, const Module &input) const;

  /// A pass given as a flag, or with no name, the text of `-passes`.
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
  /// Whether `-emit` or the name of the output asked for it.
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
  /// Of `-verify-equivalence`, if it is given.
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

/// The passes and pipelines, with their options.
std::string describePasses(const PassRegistry &registry);
std::string describeBuiltins();
/// Of the passes and the pipelines.
SmallVector<StringRef> namesIn(const PassRegistry &registry);

} // namespace fir

#endif
