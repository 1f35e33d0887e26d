// Looks for arguments on which two programs differ.
//
// A dropped check shows only when every other check passes, so the search looks for paths on which
// one program, the leader, returns. The other, the follower, is then run on the same path.
//
// The search is a series of episodes (Episode.cpp). Each picks a target, which is a question from
// an earlier path with the opposite answer. It assumes that answer and the facts that led to the
// question, and tries to make the leader return from there.

#ifndef FIR_LIB_EQUIV_SEARCH_SEARCH_H
#define FIR_LIB_EQUIV_SEARCH_SEARCH_H

#include "Equiv/Ending.h"

namespace fir::equiv {

class Search {
public:
  explicit Search(Session &session) : session(session) {}

  /// Runs both programs along the path of these arguments, to collect targets from it.
  void follow(const Inputs &sample);
  /// Runs episodes until the session's total work reaches `work`, or it is over, or `isExhausted`.
  void runUntil(uint64_t work);
  /// Whether many episodes have gone by without finding anything new.
  bool isExhausted() const;

private:
  class Episode;
  /// The answers on an earlier path.
  using Answers = DenseMap<const Expr *, bool>;

  static constexpr uint64_t maxSteps = 4'000'000;

  struct Plan {
    unsigned leader;
    uint64_t steps;
    /// About how many elements a list may get.
    unsigned loopBound;
    /// Each earlier answer is ignored with a chance of one in this many; zero means never.
    unsigned forgetOneIn = 0;
    /// After this many failures with none at a new place, a decision is reversed at random.
    unsigned patience = 1;
    const Inputs *sample = nullptr;
  };

  /// One answer to the question at one place in a program.
  struct Target {
    std::vector<Fact> assumptions;
    std::shared_ptr<const Answers> parent;
    unsigned side = 0;
    /// Its key in `siteStats`.
    uint64_t site = 0;
    unsigned attempts = 0;
    bool hasReturningParent = false;
    /// Whether a path that returns has had this answer.
    bool isCovered = false;
    /// Whether the answer makes the program fail at once.
    bool isFatal = false;
    /// Whether only one program asked the question.
    bool isOneSided = false;
  };

  /// Totals for all targets with the same answer at the same code, whatever the callers.
  struct SiteStats {
    unsigned attempts = 0;
    bool isSeen = false;
    bool isCovered = false;
  };

  /// Prefers `answers`, and leaves those of its last path there. False if it ran out of steps.
  bool runEpisode(Plan plan, Answers &answers, ArrayRef<Fact> assumptions);
  void aimAt(Target &target, const Visit &visit, Fact answer, unsigned side, bool returns,
             std::shared_ptr<Answers> &path);
  bool noteTargets(ArrayRef<Visit> visits, unsigned leader, bool returns);
  void noteOneSidedQuestion(ArrayRef<Visit> visits, ArrayRef<Visit> followerVisits, unsigned leader,
                            bool returns);
  /// A target's priority, where lower is better. The weights are heuristic.
  size_t rank(const Target &target) const;
  Target *chooseTarget();
  void runEpisodes();
  void tryRandomArguments();

  Session &session;
  llvm::MapVector<uint64_t, Target, DenseMap<uint64_t, unsigned>,
                  std::vector<std::pair<uint64_t, Target>>>
      targets;
  DenseMap<uint64_t, SiteStats> siteStats;
  /// How often each list of assumptions has been tried, by its hash.
  DenseMap<uint64_t, unsigned> attemptsAt;
  /// For each place, its last answer on a path that returned.
  DenseMap<uint64_t, bool> goodAnswers;
  /// How often the leader has failed at each place.
  DenseMap<uint64_t, unsigned> failures;
  uint64_t numEpisodes = 0;
  uint64_t lastNovelty = 0;
  unsigned numFreeEpisodes = 0;
  bool hasReturned = false;
};

} // namespace fir::equiv

#endif
