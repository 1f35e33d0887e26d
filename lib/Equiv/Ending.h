// Compares what two programs have done, once both have ended.

#ifndef FIR_LIB_EQUIV_ENDING_H
#define FIR_LIB_EQUIV_ENDING_H

#include "Equiv/Session.h"

namespace fir::equiv {

/// The states of both programs on one path.
struct JointState {
  std::array<State, 2> sides{};
  /// How many arguments and forces they have been given beyond the declared parameters.
  unsigned numExtraArguments = 0;
  unsigned numForces = 0;
};

struct Ending {
  enum Status : uint8_t {
    /// They agree, or no arguments lead down this path.
    Same,
    Differs,
    /// They can be compared only once `question` is answered.
    Open,
    /// Both returned functions or delays, and are now running on with one more argument or force.
    Resumed,
    /// They cannot be compared, for the reason in `obstacle`.
    Unknown,
  };

  Status status;
  std::optional<Question> question{};
  StringRef obstacle{};
};

/// Compares everything that the options observe.
Ending compareEndings(Session &session, Machine &machine, JointState &joint);
/// Compares all but the values: the failure, the traces and the operand caps.
Ending compareEffects(Session &session, const JointState &joint);

} // namespace fir::equiv

#endif
