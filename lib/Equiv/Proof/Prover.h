// Proves that two programs agree, by following every path through both in step.
//
// Each program runs until it asks a question that the path's facts leave open, and then both
// answers are followed (Paths.cpp). Two things keep that finite:
//
// - A pair of states is proved only once. Another path that reaches it reuses the proof, provided
//   that it has the facts which the proof used.
// - When both programs come back to the same code with other values, the two loops are paired in a
//   lemma (Lemmas.cpp), which then stands in for running them.

#ifndef FIR_LIB_EQUIV_PROOF_PROVER_H
#define FIR_LIB_EQUIV_PROOF_PROVER_H

#include "Equiv/Ending.h"

#include <deque>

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
  /// Whether it gave up on a loop.
  bool hasMetLoop = false;
  /// Whether the programs return on some path.
  bool hasReturned = false;
  /// Whether they failed on some path by using an argument at the wrong type.
  bool hasMisusedArgument = false;
};

/// Each `prove...` function returns whether the programs agree on all paths from the given states.
/// False unwinds the recursion: to the fork that `foundLoop` names, to a goal that has been given a
/// `wider` pattern, or else to the start of the goal, which has then failed.
class Prover {
public:
  /// Without `pairsLoops`, loops are unrolled, which is exact but ends only for bounded loops.
  Prover(Session &session, bool pairsLoops, uint64_t work)
      : session(session),
        machine(exprs, session.store, facts, session.machineOptions(/*tracksCauses=*/false)),
        pairsLoops(pairsLoops), workLimit(session.effort.work + work) {}

  Proof run();

private:
  struct Lemma {
    uint64_t id;
    LoopPattern pattern;
    Summary summary{};
    /// The facts from outside the loop that its proof used.
    std::vector<Fact> premises{};
  };

  /// A point at which the current path forked on a question.
  struct Fork {
    JointState joint;
    uint64_t site;
    size_t numFacts;
    bool mayStartLoop;
  };

  struct ProvedState {
    JointState joint;
    std::vector<Fact> premises;
  };

  /// What is being proved: the whole programs, or one round of a lemma.
  struct Goal {
    Lemma *lemma = nullptr;
    std::vector<Fork> forks{};
    DenseMap<uint64_t, std::vector<ProvedState>> proved{};
    /// The outcomes found in this round that the lemma's summary lacks.
    std::vector<ValuePair> newOutcomes{};
    /// A more general pattern for the next round, if a recursive call did not fit the lemma's.
    std::optional<LoopPattern> wider{};
    uint64_t timesAssumed = 0;
  };

  /// A loop that starts at an earlier fork, to which the proof is unwinding.
  struct FoundLoop {
    size_t fork;
    SmallVector<LoopPattern, 2> patterns;
  };

  static constexpr StringRef unpairedLoop =
      "a loop could not be paired with one in the other program";

  Goal &goal() { return goals.back(); }

  // Paths.cpp
  bool isOutOfMemory() const;
  bool isSpent();
  bool advance(JointState &joint);
  bool prove(JointState joint);
  bool proveBothAnswers(const JointState &joint, const Expr *atom);
  bool noteContradiction(const Core &core);
  bool giveUpUnlessImpossible(const Twine &obstacle);
  bool proveEnding(JointState joint);
  bool proveNoDifference(const JointState &joint);
  const Expr *nextQuestion(const JointState &joint);
  bool proveBlocked(const JointState &joint);
  uint64_t fingerprintOf(const JointState &joint);
  bool isSameState(const State &left, const State &right);
  bool allHold(ArrayRef<Fact> premises);
  bool isProved(uint64_t key, const JointState &joint);

  // Lemmas.cpp
  std::optional<bool> proveByLemma(JointState joint, Lemma &lemma);
  std::optional<bool> proveByPairing(const JointState &joint, uint64_t site);
  std::optional<LoopPattern> widen(const LoopPattern &pattern, const JointState &joint);
  std::optional<LoopPattern> patternFrom(const Fork &fork, const JointState &joint,
                                         std::array<uint32_t, 2> numFrames);
  std::optional<FoundLoop> findLoop(const JointState &joint, uint64_t site);
  bool proveFoundLoop(const JointState &joint, uint64_t site, const Expr *question);
  uint64_t countOpenLemmaUses() const;
  Lemma *proveLemma(const LoopPattern &pattern, uint64_t site);
  bool proveRound(const Lemma &lemma);
  bool proveLoopEnding(JointState joint);
  bool addOutcomesOf(ValuePair results);
  bool addOutcome(ValuePair values);

  Session &session;
  Exprs &exprs = session.exprs;
  Facts &facts = session.facts;
  Machine machine;
  Patterns &patterns = machine.patterns;
  bool pairsLoops;
  uint64_t workLimit;
  Proof result{Proof::Stuck};

  std::deque<Goal> goals;
  std::deque<Lemma> lemmas;
  // By the place in the code: the proved lemmas, the failed ones, and the forks on this path.
  DenseMap<uint64_t, SmallVector<Lemma *>> lemmasAt;
  DenseMap<uint64_t, unsigned> failuresAt;
  DenseMap<uint64_t, unsigned> timesAt;
  std::optional<FoundLoop> foundLoop;
  unsigned numLemmasOnPath = 0;
  /// If the path is impossible, the length of the prefix of its facts that is contradictory.
  size_t numContradictoryFacts = SIZE_MAX;
};

} // namespace fir::equiv

#endif
