// A sequence of passes, read from text such as `dbe,fixpoint(cokc,inline{budget=20}),lower-all`.

#ifndef FIR_PASS_PIPELINE_H
#define FIR_PASS_PIPELINE_H

#include "fir/Pass/Registry.h"

namespace fir {

class Pipeline {
public:
  /// A pass, or if `pass` is null, `body` repeated until it changes nothing.
  struct Step {
    const PassInfo *pass = nullptr;
    Options options;
    std::vector<Step> body;

    Features refuses() const {
      return pass->refusesWith ? pass->refusesWith(options) : pass->refuses;
    }
  };

  /// The registry must outlive the pipeline.
  Pipeline(const PassRegistry &registry, Target target) : passes(&registry), forTarget(target) {}

  /// For a program that was read without types. Start it with `lift`, or with a level.
  static Pipeline forScript(const PassRegistry &registry, Target target) {
    Pipeline pipeline(registry, target);
    pipeline.erases = pipeline.takesScript = true;
    return pipeline;
  }

  /// Adds passes to the end. Named pipelines are expanded here.
  Result<> append(StringRef text);
  /// Text that gives the same passes.
  std::string str() const;

  /// The features that may be left if the input has `features`, or which pass comes too early.
  Result<Features> check(Features features) const;

  ArrayRef<Step> steps() const { return allSteps; }
  const PassRegistry &registry() const { return *passes; }
  const Target &target() const { return forTarget; }
  bool erasesTypes() const { return erases; }

private:
  class Reader;

  const PassRegistry *passes;
  Target forTarget;
  std::vector<Step> allSteps;
  bool erases = false;
  bool takesScript = false;
};

} // namespace fir

#endif
