// Compares what two programs have done, once both have ended.

#ifndef FIR_LIB_EQUIV_ENDING_H
#define FIR_LIB_EQUIV_ENDING_H

#include "Equiv/Session.h"

namespace fir::equiv {

/// Both programs, on one path.
struct Joint {
  std::array<State, 2> sides{};
  /// What they have been given beyond the declared parameters.
  unsigned numExtraArguments = 0;
  unsigned numForces = 0;
};

struct Ending {
  enum Status : uint8_t {
    /// Also if no arguments take the path.
    Same,
    Differs,
    /// It depends on `question`.
    Open,
    /// Both returned functions or delays, and are now running on with one more argument or force.
    Resumed,
    /// It cannot be told, for the reason in `obstacle`.
    Unknown,
  };

  Status status;
  std::optional<Question> question{};
  StringRef obstacle{};
};

/// Compares everything that the options observe.
Ending compareEndings(Session &session, Machine &machine, Joint &joint);
/// Compares all but the values: the failure, the traces and the operand caps.
Ending compareEffects(Session &session, const Joint &joint);

} // namespace fir::equiv

#endif
