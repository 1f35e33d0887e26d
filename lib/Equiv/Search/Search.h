// Looks for arguments on which two programs differ.
//
// A dropped check shows only when every other check passes, so the search looks for paths on which
// one program, the leader, returns. The other is then run on the same path.
//
// Each episode starts from an earlier path, and aims at a question on it: it assumes what led to
// the question, and the other answer.

#ifndef FIR_LIB_EQUIV_SEARCH_SEARCH_H
#define FIR_LIB_EQUIV_SEARCH_SEARCH_H

#include "Equiv/Ending.h"

namespace fir::equiv {

class Search {
public:
  explicit Search(Session &session) : session(session) {}

  /// Makes the path of these arguments a starting point.
  void follow(const Inputs &sample);
  /// Goes on until the session has done this much work, or is over, or `isExhausted`.
  void runUntil(uint64_t work);
  /// Whether it has long found nothing new.
  bool isExhausted() const;

private:
  class Episode;
  /// The answers on an earlier path.
  using Answers = DenseMap<const Expr *, bool>;

  static constexpr uint64_t mostSteps = 4'000'000;

  struct Plan {
    unsigned leader;
    uint64_t steps;
    /// About how many elements a list may get.
    unsigned loopBound;
    /// One in this many of the earlier answers is forgotten; none if it is zero.
    unsigned forgetting = 0;
    /// How often the leader may fail at the same places before a leap.
    unsigned patience = 1;
    const Inputs *sample = nullptr;
  };

  /// One answer to the question at one place in a program.
  struct Target {
    std::vector<Fact> assumptions;
    std::shared_ptr<const Answers> parent;
    unsigned side = 0;
    /// Its key among the `sightings`.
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

  /// The same answer to the same code, whatever called it.
  struct Sighting {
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
  /// The lowest is tried first.
  size_t rank(const Target &target) const;
  Target *chooseTarget();
  void runEpisodes();
  void tryRandomArguments();

  Session &session;
  llvm::MapVector<uint64_t, Target, DenseMap<uint64_t, unsigned>,
                  std::vector<std::pair<uint64_t, Target>>>
      targets;
  DenseMap<uint64_t, Sighting> sightings;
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
