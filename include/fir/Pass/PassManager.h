// Runs a pipeline, and lets others watch.

#ifndef FIR_PASS_PASSMANAGER_H
#define FIR_PASS_PASSMANAGER_H

#include "fir/Pass/Pipeline.h"

namespace fir {

/// Hooks around each pass. One stops the run by throwing a `Diagnostic`.
class Instrumentation {
public:
  virtual ~Instrumentation() = default;

  virtual void beforePipeline(Module & /*module*/) {}
  /// Returning false skips the pass, unless the pass is required.
  virtual bool shouldRun(const PassInfo & /*pass*/) { return true; }
  virtual void beforePass(const PassInfo & /*pass*/, PassContext & /*run*/) {}
  /// The program may be broken here. These hooks run in the reverse order.
  virtual void afterPass(const PassInfo & /*pass*/, PassContext & /*run*/, bool /*changed*/) {}
  /// The verifier has accepted the pass's output, or is turned off.
  virtual void afterVerifier(const PassInfo & /*pass*/, PassContext & /*run*/) {}
  /// Called whether or not the pipeline succeeded.
  virtual void afterPipeline() {}
};

class PassManager {
public:
  void add(std::unique_ptr<Instrumentation> hooks) { watchers.push_back(std::move(hooks)); }

  /// Checks the module first, unless it has been checked.
  Result<> run(const Pipeline &pipeline, Module &module);

  bool verifiesEach = true;
  /// Lets a fixpoint of stateless passes move the program together in memory, which speeds up a large one. Every
  /// term and variable is then replaced by a copy, so neither the caller nor a hook may keep a pointer to one.
  bool compacts = false;
  /// What the passes of the last run warned of.
  std::vector<Diagnostic> warnings;

private:
  class Run;

  std::vector<std::unique_ptr<Instrumentation>> watchers;
};

} // namespace fir

#endif
