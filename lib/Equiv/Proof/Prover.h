// Proves that two programs agree, by following every path through both in step.
//
// Each runs until it asks something that the path leaves open, and both answers are then followed.
// Two things keep that finite:
//
// - Paths that come to the same pair of states are proved once, if the facts that the proof used
//   hold on both.
// - When both programs come back to where they were, with other values, the two calls are paired
//   in a lemma: for all such values, both log the same, and either neither returns, or they return
//   one of the outcomes in a summary. It is proved by induction on the steps that a call takes, so
//   it may be assumed of any later call, once both programs have moved on from the first.
//   If one program has already failed, a lemma is about the other alone, and says that it is silent.

#ifndef FIR_LIB_EQUIV_PROOF_PROVER_H
#define FIR_LIB_EQUIV_PROOF_PROVER_H

#include "Equiv/Session.h"

namespace fir::equiv {

struct Proof {
  enum Status : uint8_t {
    Complete,
    /// More work might complete it.
    Unfinished,
    /// More work would not. The session may now have a difference.
    Stuck,
  };

  Status status;
  std::string obstacle{};
  /// Whether it was stuck in a loop.
  bool hasMetLoop = false;
  /// Whether the programs return on some path.
  bool hasReturned = false;
  /// Whether they failed on some path because an argument was of the wrong sort.
  bool hasMisusedArgument = false;
};

/// Without `pairsLoops`, loops are unrolled, which is exact but ends only for bounded ones.
Proof prove(Session &session, bool pairsLoops, uint64_t work);

} // namespace fir::equiv

#endif
