#include "Equiv/Proof/Prover.h"

#include "Equiv/Ending.h"
#include "Support/Limits.h"
#include "fir/Support/Stack.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/SaveAndRestore.h"

#include <deque>

namespace fir::equiv {
namespace {

constexpr unsigned mostUnrollings = 200;
constexpr unsigned mostUnrollingsWhilePairing = 24;
constexpr unsigned mostRounds = 8;
constexpr size_t mostOutcomes = 400;
constexpr size_t mostNestedLemmas = 8;
constexpr size_t forksSearchedForLoop = 400;
constexpr unsigned mostFailuresAtOnePlace = 3;
constexpr uint64_t workForFork = 100;

struct Lemma {
  uint64_t id;
  LoopPattern pattern;
  Summary summary{};
  /// The facts from outside the loop that its proof used.
  std::vector<Fact> premises{};
};

/// A place on the current path where it forked.
struct Fork {
  Joint joint;
  uint64_t site;
  size_t numFacts;
  bool mayStartLoop;
};

struct ProvedState {
  Joint joint;
  std::vector<Fact> premises;
};

/// What is being proved: the whole, or one round of a lemma.
struct Goal {
  Lemma *lemma = nullptr;
  std::vector<Fork> forks{};
  DenseMap<uint64_t, std::vector<ProvedState>> proved{};
  /// The outcomes that the lemma's summary lacks.
  std::vector<ValuePair> newOutcomes{};
  /// A wider pattern, if a later call does not fit the lemma's.
  std::optional<LoopPattern> wider{};
  uint64_t timesAssumed = 0;
};

/// A loop that starts at an earlier fork, to which the proof is unwinding.
struct FoundLoop {
  size_t fork;
  SmallVector<LoopPattern, 2> patterns;
};

bool isBlocked(const State &state) { return state.status == State::Blocked; }

/// Steps are counted from the start of the goal.
bool hasMovedOn(const Joint &joint) {
  return llvm::all_of(joint.sides,
                      [](const State &state) { return !isBlocked(state) || state.steps > 0; });
}

/// Equal whenever the programs ask at the same places.
uint64_t siteOf(const Joint &joint) {
  uint32_t hash = 0;
  for (const State &state : joint.sides)
    hash = mixHash(hash, isBlocked(state) ? idOf(state.stack) : 0);
  return hash;
}

/// The top frames of each program, if it has that many.
std::optional<Foci> fociOf(const Joint &joint, std::array<uint32_t, 2> numFrames) {
  Foci foci;
  for (auto [focus, state, count] : llvm::zip(foci, joint.sides, numFrames)) {
    if (count == 0 ? state.status != State::Failed
                   : !isBlocked(state) || depthOf(state.stack) < count)
      return std::nullopt;
    if (count > 0)
      focus = {state.value, state.stack, count};
  }
  return foci;
}

std::optional<Foci> fociOf(const Joint &joint, const LoopPattern &pattern) {
  return fociOf(joint, {pattern.foci[0].numFrames, pattern.foci[1].numFrames});
}

/// How many frames of `earlier` have been popped by the time of `later`.
uint32_t countPopped(const Frame *earlier, const Frame *later) {
  uint32_t count = 0;
  while (earlier != later) {
    bool popsEarlier = depthOf(earlier) >= depthOf(later);
    const Frame *&deeper = popsEarlier ? earlier : later;
    deeper = deeper->next;
    count += popsEarlier;
  }
  return count;
}

/// Each `prove` function returns whether the programs agree on all paths from there. False unwinds:
/// to the fork in `foundLoop`, to a goal that needs a `wider` pattern, or else to a failed goal.
class Prover {
public:
  Prover(Session &session, bool pairsLoops, uint64_t work)
      : session(session), exprs(session.exprs), facts(session.facts),
        machine(exprs, session.store, facts, session.machineOptions(/*explains=*/false)),
        patterns(machine.patterns), pairsLoops(pairsLoops), workLimit(session.effort.work + work) {}

  Proof run() {
    llvm::SaveAndRestore notesUses(facts.notesUses, true);
    auto forget = llvm::make_scope_exit([&] { facts.rollBack({}); });
    Joint joint;
    for (auto [state, program] : llvm::zip(joint.sides, session.programs))
      state = machine.start(program.root, session.signature.parameters(0));
    goals.emplace_back();
    if (prove(joint))
      result.status = Proof::Complete;
    else if (isOutOfMemory())
      result = {Proof::Stuck, "it needs more than 1 GiB of memory"};
    else if (isSpent() && !session.difference)
      result = {Proof::Unfinished, "there are too many paths, or they are too long"};
    result.hasMisusedArgument = machine.hasMisusedArgument;
    return result;
  }

private:
  Goal &goal() { return goals.back(); }
  bool isOutOfMemory() const { return machine.arena.bytesUsed() > limits::evaluatorBytes; }
  bool isSpent() { return session.effort.work > workLimit || isOutOfMemory() || session.isOver(); }

  // Paths.

  /// False if nothing is left to spend.
  bool advance(Joint &joint) {
    constexpr uint64_t stepsBetweenChecks = 500'000;
    for (State &state : joint.sides) {
      do {
        if (isSpent())
          return false;
        session.effort.work += machine.run(state, stepsBetweenChecks);
      } while (state.status == State::OutOfSteps);
    }
    auto &[first, second] = joint.sides;
    if (first.logs == second.logs)
      first.logs = second.logs = exprs.nil(first.logs->type);
    return true;
  }

  bool prove(Joint joint) {
    checkStack();
    if (!advance(joint))
      return false;
    if (llvm::any_of(joint.sides, std::mem_fn(&State::hasCalledArgument)))
      return proveImpossible("a program calls a function that is an argument");
    if (llvm::any_of(joint.sides, [](State &state) { return state.status == State::Impossible; }))
      return true;
    if (llvm::none_of(joint.sides, isBlocked))
      return goal().lemma ? proveLoopEnding(joint) : proveEnding(joint);

    session.effort.work += workForFork;
    uint64_t key = fingerprintOf(joint);
    if (isProved(key, joint))
      return true;
    uint64_t start = facts.now();
    if (!proveBlocked(joint))
      return false;
    goal().proved[key].push_back({joint, facts.usedSince(start)});
    return true;
  }

  bool proveBothAnswers(const Joint &joint, const Expr *atom) {
    // The answer that goes on with a loop is usually "no", and finding a loop early saves work.
    for (bool holds : {false, true}) {
      Facts::Mark mark = facts.mark();
      facts.assume({atom, holds});
      bool isProved = prove(joint);
      facts.rollBack(mark);
      if (!isProved)
        return false;
      if (numContradictoryFacts <= mark.facts)
        return true;
      numContradictoryFacts = SIZE_MAX;
    }
    return true;
  }

  bool noteContradiction(const Core &core) {
    numContradictoryFacts = core.empty() ? 0 : core.back() + 1;
    return true;
  }

  /// The proof cannot go on along this path, unless no arguments take it.
  bool proveImpossible(const Twine &obstacle) {
    if (std::optional<Core> core = session.findContradiction())
      return noteContradiction(*core);
    result.obstacle = obstacle.str();
    return false;
  }

  bool proveEnding(Joint joint) {
    Ending ending = compareEndings(session, machine, joint);
    if (ending.status == Ending::Resumed)
      return prove(joint);
    if (ending.status == Ending::Open)
      return proveBothAnswers(joint, ending.question->fact.atom);
    ++session.effort.paths;
    if (ending.status == Ending::Unknown)
      return proveImpossible(ending.obstacle);
    if (ending.status == Ending::Differs)
      return proveNoDifference(joint);
    result.hasReturned |= joint.sides[0].status == State::Returned;
    return true;
  }

  bool proveNoDifference(const Joint &joint) {
    if (numLemmasOnPath > 0)
      return proveImpossible("what is known of a pair of loops is too little for what follows");
    Witness witness = session.seekDifference(joint.numExtraArguments);
    if (witness.status == Witness::Contradictory)
      return noteContradiction(witness.core);
    if (witness.status == Witness::TooHard)
      result.obstacle = "the solver gave up on a path's conditions";
    else if (witness.status == Witness::NotReal)
      result.obstacle = "they differ if a hash or another built-in has a certain result, for which "
                        "no arguments were found";
    else if (joint.numForces > 0 || !session.signature.isOpenEnded)
      result.obstacle = "the results may differ in a way that running the programs does not show";
    else
      result.obstacle = "a path seems to differ, but running the programs does not show it";
    return false;
  }

  /// Which program's question to settle. The first leads, unless it is looping while the second waits.
  const Expr *nextQuestion(const Joint &joint) {
    const auto &[first, second] = joint.sides;
    bool isSecondsTurn = !isBlocked(first);
    for (const Fork &fork : llvm::reverse(goal().forks)) {
      const auto &[earlierFirst, earlierSecond] = fork.joint.sides;
      if (isSecondsTurn || !isBlocked(second) || earlierSecond.steps != second.steps)
        break;
      isSecondsTurn = earlierFirst.steps != first.steps &&
                      Machine::placeOf(earlierFirst.stack) == Machine::placeOf(first.stack);
    }
    return (isSecondsTurn ? second : first).question->fact.atom;
  }

  bool proveBlocked(const Joint &joint) {
    const Expr *question = nextQuestion(joint);
    auto haveSameSteps = [&](const Fork &fork) {
      return std::ranges::equal(fork.joint.sides, joint.sides, {}, &State::steps, &State::steps);
    };
    // One step may ask several questions.
    if (!goal().forks.empty() && haveSameSteps(goal().forks.back()))
      return proveBothAnswers(joint, question);

    uint64_t site = siteOf(joint);
    bool mayPair = pairsLoops && joint.sides[0].logs == joint.sides[1].logs;
    if (mayPair)
      if (std::optional<bool> isProved = proveByPairing(joint, site))
        return *isProved;

    uint64_t place =
        mixHash(Machine::placeOf(joint.sides[0].stack), Machine::placeOf(joint.sides[1].stack));
    if (timesAt[place] >= (pairsLoops ? mostUnrollingsWhilePairing : mostUnrollings)) {
      result.hasMetLoop = true;
      return proveImpossible("a loop could not be paired with one in the other program");
    }
    ++timesAt[place];
    goal().forks.push_back({joint, site, facts.all().size(), mayPair});
    bool isProved = proveBothAnswers(joint, question);
    if (!isProved && foundLoop && foundLoop->fork + 1 == goal().forks.size())
      isProved = proveFoundLoop(joint, site, question);
    goal().forks.pop_back();
    --timesAt[place];
    return isProved;
  }

  // States that have been proved.

  uint64_t fingerprintOf(const Joint &joint) {
    uint32_t hash = joint.numExtraArguments;
    for (const State &state : joint.sides)
      if (state.status != State::Failed)
        hash = mixHash(mixHash(hash, patterns.fingerprint(state.value)),
                       patterns.fingerprint(state.stack));
    return hash;
  }

  bool isSameState(const State &left, const State &right) {
    if (left.status != right.status || left.logs != right.logs)
      return false;
    return left.status == State::Failed ||
           (left.caps == right.caps && (left.steps > 0) == (right.steps > 0) &&
            patterns.isSame(left.value, right.value) && patterns.isSame(left.stack, right.stack));
  }

  bool allHold(ArrayRef<Fact> premises) {
    // Only a success uses them.
    auto holds = [&](Fact fact) { return facts.implies(fact); };
    facts.notesUses = false;
    bool doHold = llvm::all_of(llvm::reverse(premises), holds);
    facts.notesUses = true;
    return doHold && llvm::all_of(premises, holds);
  }

  bool isProved(uint64_t key, const Joint &joint) {
    constexpr size_t mostCandidates = 32;
    auto found = goal().proved.find(key);
    if (found == goal().proved.end())
      return false;
    return llvm::any_of(ArrayRef(found->second).take_back(mostCandidates), [&](auto &known) {
      return known.joint.numExtraArguments == joint.numExtraArguments &&
             known.joint.numForces == joint.numForces && allHold(known.premises) &&
             isSameState(known.joint.sides[0], joint.sides[0]) &&
             isSameState(known.joint.sides[1], joint.sides[1]);
    });
  }

  // Using lemmas.

  /// Nothing if the lemma is not about these calls.
  std::optional<bool> proveByLemma(Joint joint, Lemma &lemma) {
    std::optional<Foci> foci = fociOf(joint, lemma.pattern);
    std::optional<ExprMap> filling;
    if (!foci || !(filling = patterns.match(lemma.pattern, *foci, facts)) ||
        !allHold(lemma.premises))
      return std::nullopt;
    for (Goal &open : goals)
      open.timesAssumed += open.lemma == &lemma;

    SmallVector<const Expr *> operands;
    for (const Expr *hole : lemma.pattern.holes)
      operands.push_back(filling->lookup(hole));
    const Expr *handle = exprs.loopResult(lemma.id, operands);
    for (auto [side, state, focus] : llvm::enumerate(joint.sides, *foci)) {
      if (focus.numFrames == 0)
        continue;
      for (uint32_t left = focus.numFrames; left > 0; --left)
        state.stack = state.stack->next;
      state.value = machine.arena.make<Related>(&lemma.summary, handle, unsigned(side));
      state.status = State::Running;
      ++state.steps;
    }
    llvm::SaveAndRestore counting(numLemmasOnPath, numLemmasOnPath + 1);
    return prove(joint);
  }

  /// Nothing if the path must fork.
  std::optional<bool> proveByPairing(const Joint &joint, uint64_t site) {
    if (!hasMovedOn(joint))
      return std::nullopt;
    for (size_t index = goals.size(); index-- > 1;)
      if (std::optional<bool> isProved = proveByLemma(joint, *goals[index].lemma))
        return isProved;
    SmallVector<Lemma *> known(llvm::reverse(lemmasAt.lookup(site)));
    for (Lemma *lemma : known)
      if (std::optional<bool> isProved = proveByLemma(joint, *lemma))
        return isProved;

    if (goal().lemma && (goal().wider = widen(goal().lemma->pattern, joint)))
      return false;
    for (Lemma *lemma : known) {
      if (failuresAt[site] >= mostFailuresAtOnePlace)
        break;
      std::optional<LoopPattern> wider = widen(lemma->pattern, joint);
      if (!wider)
        continue;
      if (Lemma *general = establish(*wider, site))
        return proveByLemma(joint, *general);
      break;
    }
    if (failuresAt[site] < mostFailuresAtOnePlace && (foundLoop = findLoop(joint, site)))
      return false;
    return std::nullopt;
  }

  // Finding lemmas.

  std::optional<LoopPattern> widen(const LoopPattern &pattern, const Joint &joint) {
    std::optional<Foci> foci = fociOf(joint, pattern);
    return foci ? patterns.generalize(pattern, *foci, facts) : std::nullopt;
  }

  std::optional<LoopPattern> patternFrom(const Fork &fork, const Joint &joint,
                                         std::array<uint32_t, 2> numFrames) {
    std::optional<Foci> foci = fociOf(fork.joint, numFrames);
    if (!foci || !widen({*foci}, joint))
      return std::nullopt;
    LoopPattern first{*foci};
    for (Fact fact : facts.all().take_front(fork.numFacts))
      first.conditions.push_back(fact.holds ? fact.atom : exprs.negation(fact.atom));
    return widen(first, joint);
  }

  /// A call is the frames that one turn of the loop used up. One program may have moved what follows
  /// its loop into it, so for loops that leave the stacks as they are, all frames are tried next.
  std::optional<FoundLoop> findLoop(const Joint &joint, uint64_t site) {
    ArrayRef<Fork> forks = goal().forks;
    for (const Fork &fork : llvm::reverse(forks.take_back(forksSearchedForLoop))) {
      if (fork.site != site || !fork.mayStartLoop)
        continue;
      std::array<uint32_t, 2> popped{};
      std::array<uint32_t, 2> all{};
      bool keepsDepth = true;
      for (auto [side, earlier, now] : llvm::enumerate(fork.joint.sides, joint.sides)) {
        if (!isBlocked(earlier) || !isBlocked(now))
          continue;
        popped[side] = countPopped(earlier.stack, now.stack);
        all[side] = depthOf(earlier.stack);
        keepsDepth &= depthOf(now.stack) == all[side];
      }
      FoundLoop loop{size_t(&fork - forks.data()), {}};
      if (std::optional<LoopPattern> pattern = patternFrom(fork, joint, popped))
        loop.patterns.push_back(*pattern);
      else
        continue;
      if (keepsDepth && all != popped)
        if (std::optional<LoopPattern> pattern = patternFrom(fork, joint, all))
          loop.patterns.push_back(*pattern);
      return loop;
    }
    return std::nullopt;
  }

  bool proveFoundLoop(const Joint &joint, uint64_t site, const Expr *question) {
    FoundLoop loop = *std::exchange(foundLoop, std::nullopt);
    goal().forks.back().mayStartLoop = false;
    for (const LoopPattern &pattern : loop.patterns)
      if (Lemma *lemma = establish(pattern, site))
        if (std::optional<bool> isProved = proveByLemma(joint, *lemma))
          return *isProved;
    return proveBothAnswers(joint, question);
  }

  // Proving lemmas.

  /// Changes whenever something relies on a lemma that is still being proved.
  uint64_t countReliances() const {
    uint64_t count = 0;
    for (const Goal &open : llvm::drop_begin(goals))
      count += open.timesAssumed + open.lemma->summary.timesOpened;
    return count;
  }

  /// Null if the lemma cannot be proved.
  Lemma *establish(const LoopPattern &pattern, uint64_t site) {
    if (goals.size() > mostNestedLemmas)
      return nullptr;
    Lemma &lemma = lemmas.emplace_back(lemmas.size(), pattern);
    uint64_t reliances = countReliances();
    uint64_t start = facts.now();
    for (unsigned round = 0; round < mostRounds; ++round) {
      uint64_t timesOpened = lemma.summary.timesOpened;
      goals.emplace_back(&lemma);
      bool isProved = proveRound(lemma);
      Goal done = std::move(goal());
      goals.pop_back();
      if (done.wider) {
        lemma.pattern = *done.wider;
        continue;
      }
      llvm::append_range(lemma.summary.outcomes, done.newOutcomes);
      if (!isProved)
        break;
      // Unless the proof looked into a result, it did not need the summary to be complete.
      if (!done.newOutcomes.empty() && timesOpened != lemma.summary.timesOpened)
        continue;
      lemma.premises = facts.usedSince(start);
      if (reliances == countReliances())
        lemmasAt[site].push_back(&lemma);
      return &lemma;
    }
    ++failuresAt[site];
    return nullptr;
  }

  bool proveRound(const Lemma &lemma) {
    Facts::Mark mark = facts.mark();
    ExprMap filling;
    for (const Expr *hole : lemma.pattern.holes)
      filling[hole] = exprs.newSymbol(hole->type);
    for (const Expr *pattern : lemma.pattern.conditions)
      if (const Expr *condition = patterns.fill(pattern, filling); !facts.lookUp(condition))
        facts.assume(condition);
    Joint joint;
    for (auto [state, focus] : llvm::zip(joint.sides, patterns.fill(lemma.pattern.foci, filling))) {
      state = machine.start(nullptr, {});
      state.status = focus.numFrames == 0 ? State::Failed : State::Running;
      state.value = focus.value;
      state.stack = focus.stack;
    }
    llvm::SaveAndRestore outerCounts(timesAt, decltype(timesAt)());
    bool isProved = prove(joint);
    facts.rollBack(mark);
    numContradictoryFacts = SIZE_MAX;
    return isProved;
  }

  /// Both calls of a lemma have ended.
  bool proveLoopEnding(Joint joint) {
    // A lemma about one program lets it return. The other has failed, and stands in as its silent twin.
    for (unsigned side : {0, 1}) {
      if (goal().lemma->pattern.foci[side].numFrames == 0) {
        const Expr *logs = joint.sides[side].logs;
        joint.sides[side] = joint.sides[1 - side];
        joint.sides[side].logs = logs;
      }
    }
    Ending effects = compareEffects(session, joint);
    if (effects.status == Ending::Open)
      return proveBothAnswers(joint, effects.question->fact.atom);
    ++session.effort.paths;
    if (effects.status != Ending::Same)
      return proveImpossible("a loop could not be paired with one in the other program");
    if (joint.sides[0].status == State::Failed)
      return true;

    ValuePair values{joint.sides[0].value, joint.sides[1].value};
    const Related *left = values[0].related();
    const Related *right = values[1].related();
    if (left && right && left->summary == right->summary && left->handle == right->handle)
      return addOutcomesOf(values);
    Inquiry inquiry(facts);
    bool isPossible = true;
    for (Value &value : values) {
      std::optional<Value> known = machine.reveal(value, inquiry);
      isPossible &= known.has_value();
      value = known.value_or(value);
    }
    const Expr *first = values[0].expr();
    const Expr *second = values[1].expr();
    if (first && second && first->type == second->type && formOf(first->type) &&
        inquiry.ask(exprs.equal(first, second)))
      values[1] = values[0];
    if (inquiry.open)
      return proveBothAnswers(joint, inquiry.open->fact.atom);
    if (first && second && values[1].expr() != first)
      if (std::optional<Core> core = session.findContradiction())
        return noteContradiction(*core);
    return !isPossible || addOutcome(patterns.abstract(values));
  }

  /// Both calls end with calls that another lemma, or this one, has paired.
  bool addOutcomesOf(ValuePair results) {
    const Summary *summary = results[0].related()->summary;
    if (summary == &goal().lemma->summary)
      return true;
    auto isItsOwn = [&](const Goal &open) { return &open.lemma->summary == summary; };
    if (llvm::any_of(llvm::drop_begin(goals), isItsOwn))
      return addOutcome(patterns.abstract(results));
    // Copying a finished summary keeps two of them from only naming each other.
    return llvm::all_of(summary->outcomes, [&](ValuePair outcome) {
      return outcome[0].related() ? addOutcomesOf(outcome) : addOutcome(outcome);
    });
  }

  bool addOutcome(ValuePair values) {
    auto isKnown = [&](const ValuePair &known) {
      return std::ranges::equal(known, values, [&](Value left, Value right) {
        return patterns.fingerprint(left) == patterns.fingerprint(right) &&
               patterns.isSame(left, right);
      });
    };
    ArrayRef<ValuePair> old = goal().lemma->summary.outcomes;
    if (llvm::none_of(old, isKnown) && llvm::none_of(goal().newOutcomes, isKnown))
      goal().newOutcomes.push_back(values);
    return old.size() + goal().newOutcomes.size() <= mostOutcomes;
  }

  Session &session;
  Exprs &exprs;
  Facts &facts;
  Machine machine;
  Patterns &patterns;
  bool pairsLoops;
  uint64_t workLimit;
  Proof result{Proof::Stuck};

  std::deque<Goal> goals;
  std::deque<Lemma> lemmas;
  DenseMap<uint64_t, SmallVector<Lemma *>> lemmasAt;
  DenseMap<uint64_t, unsigned> failuresAt;
  DenseMap<uint64_t, unsigned> timesAt;
  std::optional<FoundLoop> foundLoop;
  unsigned numLemmasOnPath = 0;
  /// That many of the first facts contradict each other.
  size_t numContradictoryFacts = SIZE_MAX;
};

} // namespace

Proof prove(Session &session, bool pairsLoops, uint64_t work) {
  return Prover(session, pairsLoops, work).run();
}

} // namespace fir::equiv
