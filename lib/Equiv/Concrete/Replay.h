// Runs both programs on the real evaluators. A difference is reported only if it shows there.

#ifndef FIR_LIB_EQUIV_CONCRETE_REPLAY_H
#define FIR_LIB_EQUIV_CONCRETE_REPLAY_H

#include "Equiv/Concrete/Inputs.h"
#include "Equiv/Effort.h"
#include "Equiv/Signature.h"

namespace fir::equiv {

struct Replayer {
  struct Replay {
    Example example;
    bool differs;
    unsigned numExtra;
  };
  /// Nothing if the arguments cannot be written down. Scripts get at least `numExtra` Data
  /// arguments.
  std::optional<Replay> run(const Inputs &inputs, unsigned numExtra);

  const Module &before;
  const Module &after;
  const Signature &signature;
  const Options &options;
  Effort &effort;
};

} // namespace fir::equiv

#endif
