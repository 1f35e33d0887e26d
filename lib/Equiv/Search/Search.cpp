#include "Equiv/Search/Search.h"

#include "fir/Support/Stack.h"

namespace fir::equiv {
namespace {

constexpr uint64_t fewestSteps = 60'000;
constexpr uint64_t stepsBetweenQuestions = 200'000;
constexpr uint64_t mostSteps = 4'000'000;
constexpr unsigned pathsForFollower = 24;
constexpr unsigned questionsForFollower = 400;
constexpr size_t mostExamples = 500;

uint64_t keyOf(uint32_t place, bool answer) { return uint64_t(place) * 2 + answer; }

unsigned countTails(const Expr *list) {
  unsigned count = 0;
  for (; list->op == Op::Tail; list = list->args[0])
    ++count;
  return count;
}

} // namespace

/// One attempt to make the leader return.
class Search::Episode {
public:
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

  /// `answers` are the ones to prefer, and end as those of the last path.
  Episode(Search &search, Plan plan, Answers &answers)
      : search(search), session(search.session), facts(session.facts), random(session.random),
        machine(session.exprs, session.store, facts, session.machineOptions(/*explains=*/true)),
        plan(plan), answers(answers) {}
  ~Episode() { facts.rollBack({}); }

  /// False if it runs out of steps.
  bool run(ArrayRef<Fact> assumptions) {
    for (Fact fact : assumptions) {
      if (std::optional<Facts::Answer> known = facts.lookUp(fact.atom); !known)
        facts.assume(fact);
      else if (known->holds != fact.holds)
        return true;
    }
    numAssumptions = facts.all().size();
    state = machine.start(session.programs[plan.leader].root, session.signature.parameters(0));
    while (stepsTaken < std::min(stepsAtNovelty + plan.steps, mostSteps) && !session.isOver()) {
      std::optional<Core> conflict = advance();
      if (!conflict || plan.sample)
        return true;
      if (++numRepeatedFailures % plan.patience == 0 && leapBack(*conflict))
        continue;
      if (!jumpBack(*conflict))
        return true;
    }
    return false;
  }

private:
  struct Decision {
    State state;
    unsigned numExtraArguments;
    Facts::Mark mark;
    size_t numVisits;
    uint32_t place;
    Fact fact;
    /// If the other answer is ruled out: the earlier facts that do so.
    std::optional<Core> reason{};
  };

  void step(State &running) {
    uint64_t steps = machine.run(running, std::max(plan.steps, stepsBetweenQuestions));
    stepsTaken += steps + 1;
    session.effort.work += 2 * steps + 1;
  }

  /// The facts that led to the open question.
  Core coreOfQuestion() {
    Causes &causes = facts.causes;
    return causes.positionsIn(
        causes.join(causes.join(state.cause, state.stack->cause),
                    causes.join(state.value.cause, state.stack->value.cause)));
  }

  /// Runs the leader to an end. Gives the facts to blame, unless that end is a return.
  std::optional<Core> advance() {
    for (;;) {
      step(state);
      if (state.status == State::Blocked) {
        if (!decide())
          return coreOfQuestion();
      } else if (wantsArgument()) {
        machine.giveArgument(state, session.signature.extraParameter(numExtraArguments++));
      } else {
        break;
      }
    }
    ++session.effort.paths;
    if (state.status == State::Returned)
      return concludeReturn();
    Core conflict = facts.causes.positionsIn(state.cause);
    if (state.status == State::Failed)
      concludeFailure();
    return conflict;
  }

  bool wantsArgument() const {
    const Object *result = state.value.object();
    return state.status == State::Returned && session.signature.isOpenEnded && result &&
           !result->isConstructed() && !result->awaitsForce() &&
           numExtraArguments < Signature::mostArguments;
  }

  // Choosing.

  std::optional<bool> earlierAnswer(const Expr *atom) {
    if (plan.sample)
      if (const Constant *truth = plan.sample->evaluate(atom, sampleValues)->value)
        return truth->truth();
    auto known = answers.find(atom);
    if (known == answers.end() || (plan.forgetting != 0 && random.oneIn(plan.forgetting)))
      return std::nullopt;
    return known->second;
  }

  bool freshAnswer(const Expr *atom, uint32_t place) {
    if (random.oneIn(plan.forgetting == 0 ? 16 : 4))
      return random.oneIn(2);
    if (auto good = search.goodAnswers.find(place); good != search.goodAnswers.end())
      return good->second;
    // Empty lists and equal values end loops, and pass checks.
    return atom->op != Op::Less || random.oneIn(2);
  }

  /// False if a loop has gone on for too long.
  bool decide() {
    Question question = *state.question;
    const Expr *atom = question.fact.atom;
    uint32_t place = mixHash(Machine::placeOf(state.stack), 0);
    Decision decision{state, numExtraArguments, facts.mark(), machine.visits.size(),
                      place, question.fact};
    unsigned repeats = timesAt[place];
    if (!plan.sample && repeats > 40 * plan.loopBound)
      return false;
    if (!question.isRequirement) {
      std::optional<bool> earlier = earlierAnswer(atom);
      decision.fact.holds = earlier ? *earlier : freshAnswer(atom, place);
      if (atom->op == Op::IsEmpty && earlier != false && repeats >= plan.loopBound &&
          countTails(atom->args[0]) >= plan.loopBound) {
        decision.fact.holds = true;
        decision.reason = coreOfQuestion();
      }
    } else if (plan.sample) {
      decision.fact.holds = earlierAnswer(atom).value_or(decision.fact.holds);
    }
    ++timesAt[place];
    answers[atom] = decision.fact.holds;
    facts.assume(decision.fact);
    decisions.push_back(std::move(decision));
    return true;
  }

  void dropDecisionsAfter(uint32_t position) {
    for (; numAssumptions + decisions.size() > position + 1; decisions.pop_back())
      --timesAt[decisions.back().place];
  }

  void reverseLastDecision() {
    Decision &decision = decisions.back();
    decision.fact = decision.fact.opposite();
    answers[decision.fact.atom] = decision.fact.holds;
    facts.rollBack(decision.mark);
    facts.assume(decision.fact);
    state = decision.state;
    numExtraArguments = decision.numExtraArguments;
    machine.visits.truncate(decision.numVisits);
    numVisitsNoted = std::min(numVisitsNoted, decision.numVisits);
  }

  /// Reverses the last decision that can help. False if there is none.
  bool jumpBack(Core conflict) {
    while (!conflict.empty() && conflict.back() >= numAssumptions) {
      dropDecisionsAfter(conflict.back());
      conflict.pop_back();
      Decision &decision = decisions.back();
      if (!decision.reason) {
        decision.reason = std::move(conflict);
        reverseLastDecision();
        return true;
      }
      if (decision.fact.atom->op == Op::IsEmpty)
        answers[decision.fact.atom] = true;
      Core both;
      std::ranges::set_union(conflict, *decision.reason, std::back_inserter(both));
      conflict = std::move(both);
    }
    return false;
  }

  /// Ruling out all that follows a bad decision can take very long. This guesses one instead, most
  /// likely one that was made last, or else one whose result the leader used last.
  bool leapBack(const Core &conflict) {
    llvm::SetVector<uint32_t> candidates;
    for (uint32_t position : state.status == State::Failed && random.oneIn(2)
                                 ? facts.causes.lastJoinedFirst(state.cause)
                                 : SmallVector<uint32_t>(llvm::reverse(conflict)))
      if (position >= numAssumptions && !decisions[position - numAssumptions].reason &&
          !decisions[position - numAssumptions].state.question->isRequirement)
        candidates.insert(position);
    if (candidates.empty())
      return false;
    size_t choice = random.below(1 + random.below(1 + random.below(candidates.size())));
    dropDecisionsAfter(candidates[choice]);
    reverseLastDecision();
    return true;
  }

  // Learning from a path.

  /// Makes a target of an answer to a question on the current path.
  void aimAt(Target &target, const Visit &visit, Fact answer, unsigned side, bool returns) {
    if (!currentAnswers) {
      currentAnswers = std::make_shared<Answers>(facts.all().size());
      for (Fact known : facts.all())
        currentAnswers->try_emplace(known.atom, known.holds);
    }
    target.parent = currentAnswers;
    target.side = side;
    target.site = keyOf(visit.site, answer.holds);
    target.hasReturningParent = returns;
    target.isFatal = visit.question.isRequirement;
    target.assumptions.clear();
    for (uint32_t position : facts.causes.positionsIn(visit.cause))
      if (facts.all()[position].atom != answer.atom)
        target.assumptions.push_back(facts.all()[position]);
    target.assumptions.push_back(answer);
  }

  /// Makes a target of the other answer to each question. Returns whether anything was new.
  bool noteTargets(ArrayRef<Visit> visits, bool returns) {
    currentAnswers.reset();
    bool isNovel = false;
    for (const Visit &visit : visits) {
      Fact fact = visit.question.fact;
      Sighting &sighting = search.sightings[keyOf(visit.site, fact.holds)];
      sighting.isSeen = true;
      if (returns) {
        sighting.isCovered = true;
        search.goodAnswers[visit.place] = fact.holds;
        isNovel |= !std::exchange(search.targets[keyOf(visit.place, fact.holds)].isCovered, true);
      }
      Target &target = search.targets[keyOf(visit.place, !fact.holds)];
      bool isBetter = !target.parent || (returns && !target.hasReturningParent);
      if (isBetter || (returns && target.attempts > 0 && random.oneIn(16)))
        aimAt(target, visit, fact.opposite(), plan.leader, returns);
      target.attempts = isBetter ? 0 : target.attempts;
      isNovel |= isBetter;
    }
    if (isNovel)
      search.lastNovelty = search.numEpisodes;
    return isNovel;
  }

  void keepExample() {
    if (session.options.collectsExamples && session.examples.size() < mostExamples)
      session.keepExample(numExtraArguments);
  }

  void concludeFailure() {
    noteTargets(ArrayRef(machine.visits).drop_front(numVisitsNoted), /*returns=*/false);
    numVisitsNoted = machine.visits.size();
    uint32_t lastPlace = machine.visits.empty() ? 0 : machine.visits.back().place;
    uint64_t place = mixHash(lastPlace, Machine::placeOf(state.stack));
    if (failedPlaces.insert(place).second)
      numRepeatedFailures = 0;
    unsigned times = ++search.failures[place];
    stepsAtNovelty = times == 1 ? stepsTaken : stepsAtNovelty;
    if (llvm::isPowerOf2_32(times))
      runFollower();
    if (times == 1 && !machine.visits.empty() && !machine.visits.back().question.isRequirement)
      keepExample();
  }

  std::optional<Core> concludeReturn() {
    if (std::optional<Core> contradiction = session.findContradiction())
      return contradiction;
    search.hasReturned = true;
    if (noteTargets(machine.visits, /*returns=*/true))
      keepExample();
    runFollower();
    if (unrealFacts.empty())
      return std::nullopt;
    return Core{std::exchange(unrealFacts, {}).back()};
  }

  // The other program.

  void runFollower() {
    unsigned follower = 1 - plan.leader;
    Joint joint{.numExtraArguments = numExtraArguments};
    joint.sides[plan.leader] = state;
    joint.sides[follower] = machine.start(session.programs[follower].root,
                                          session.signature.parameters(numExtraArguments));
    numLeaderVisits = machine.visits.size();
    numLeaderFacts = facts.all().size();
    pathsLeft = pathsForFollower;
    unrealFacts.clear();
    explore(joint);
    machine.visits.truncate(numLeaderVisits);
  }

  void explore(Joint joint) {
    checkStack();
    Ending ending{Ending::Resumed};
    while (ending.status == Ending::Resumed) {
      for (State &side : joint.sides)
        step(side);
      ending = endingOf(joint);
    }
    if (ending.status == Ending::Open &&
        facts.all().size() < numLeaderFacts + questionsForFollower) {
      Fact first = ending.question->fact;
      if (!ending.question->isRequirement)
        first.holds = freshAnswer(first.atom, mixHash(Machine::placeOf(joint.sides[0].stack), 0));
      for (Fact fact : {first, first.opposite()}) {
        if (pathsLeft == 0 || session.isOver())
          return;
        Facts::Mark mark = facts.mark();
        size_t numVisits = machine.visits.size();
        facts.assume(fact);
        explore(joint);
        facts.rollBack(mark);
        machine.visits.truncate(numVisits);
      }
      return;
    }
    if (pathsLeft-- == pathsForFollower)
      noteOneSidedQuestion();
    if (ending.status == Ending::Differs)
      confirm(joint);
  }

  Ending endingOf(Joint &joint) {
    for (const State &side : joint.sides)
      if (side.status == State::Impossible || side.status == State::OutOfSteps)
        return {Ending::Unknown};
    for (const State &side : joint.sides)
      if (side.status == State::Blocked)
        return {Ending::Open, side.question};
    return compareEndings(session, machine, joint);
  }

  /// The first question that only the leader asks is where the programs part, if they do.
  void noteOneSidedQuestion() {
    llvm::DenseSet<const Expr *> asked;
    for (const Visit &visit : ArrayRef(machine.visits).drop_front(numLeaderVisits))
      asked.insert(visit.question.fact.atom);
    ArrayRef<Visit> visits =
        ArrayRef(machine.visits).take_front(numLeaderVisits).drop_while([&](const Visit &visit) {
          return asked.contains(visit.question.fact.atom);
        });
    if (visits.empty())
      return;
    currentAnswers.reset();
    bool returns = state.status == State::Returned;
    for (Fact answer : {visits[0].question.fact, visits[0].question.fact.opposite()}) {
      Target &target = search.targets[keyOf(visits[0].place, answer.holds)];
      if (!target.isOneSided || (returns && !target.hasReturningParent))
        target.attempts = 0;
      if (returns || !target.hasReturningParent)
        aimAt(target, visits[0], answer, plan.leader, returns);
      target.isOneSided = true;
    }
  }

  void confirm(const Joint &joint) {
    Witness witness = session.seekDifference(joint.numExtraArguments);
    if (witness.status == Witness::Contradictory)
      return;
    pathsLeft = 0;
    for (uint32_t position : witness.core)
      if (position < numLeaderFacts)
        unrealFacts.push_back(position);
  }

  Search &search;
  Session &session;
  Facts &facts;
  Random &random;
  Machine machine;
  Plan plan;
  Answers &answers;
  ExprMap sampleValues;

  State state;
  unsigned numExtraArguments = 0;
  size_t numAssumptions = 0;
  std::vector<Decision> decisions;
  DenseMap<uint64_t, unsigned> timesAt;
  uint64_t stepsTaken = 0;
  /// An episode goes on while it finds new ways to fail.
  uint64_t stepsAtNovelty = 0;
  size_t numVisitsNoted = 0;
  std::shared_ptr<Answers> currentAnswers;
  llvm::DenseSet<uint64_t> failedPlaces;
  /// Since the leader last failed somewhere new.
  unsigned numRepeatedFailures = 0;

  size_t numLeaderVisits = 0;
  size_t numLeaderFacts = 0;
  unsigned pathsLeft = 0;
  /// The leader's facts for which no arguments were found, such as that a hash has a given value.
  Core unrealFacts;
};

void Search::follow(const Inputs &sample) {
  for (unsigned leader : {0, 1}) {
    Answers answers;
    Episode(*this, {leader, mostSteps, UINT_MAX, 0, 1, &sample}, answers).run({});
  }
}

size_t Search::rank(const Target &target) const {
  Sighting sighting = sightings.lookup(target.site);
  size_t repeats = target.attempts + sighting.attempts / 2;
  if (target.isOneSided)
    return 4 * repeats + (target.hasReturningParent ? 0 : 6) + (target.isFatal ? 14 : 0);
  return 10 * target.attempts + std::min<size_t>(2 * sighting.attempts, 12) +
         (target.isFatal ? 26 : 0) + (target.hasReturningParent ? 0 : 5) +
         (target.isCovered ? 15 : 0) + (sighting.isCovered ? 6 : 0) + (sighting.isSeen ? 8 : 0);
}

Search::Target *Search::chooseTarget() {
  Target *best = nullptr;
  size_t bestScore = SIZE_MAX;
  size_t salt = session.random.below(UINT32_MAX);
  size_t age = targets.size();
  for (auto &[key, target] : targets) {
    --age;
    if (!target.parent)
      continue;
    // What was found last lies deepest, and so nearest to a return.
    size_t lateness = target.hasReturningParent ? 0 : 64 * 12 * age / targets.size();
    if (size_t score = 64 * rank(target) + lateness + mixHash(salt, key) % 256; score < bestScore) {
      best = &target;
      bestScore = score;
    }
  }
  session.effort.work += targets.size() / 4;
  return best;
}

void Search::runEpisodes() {
  Random &random = session.random;
  Target aim;
  if (Target *target = random.oneIn(hasReturned ? 200 : 10) ? nullptr : chooseTarget()) {
    aim = *target;
    ++target->attempts;
    ++sightings[target->site].attempts;
    // Both programs often have the same target.
    uint32_t hash = 0;
    for (Fact fact : aim.assumptions)
      hash = mixHash(hash, fact.key());
    unsigned &attempts = attemptsAt[hash];
    if (attempts > aim.attempts && !aim.isOneSided)
      return;
    attempts = aim.attempts + 1;
  } else {
    aim.side = random.below(2);
    aim.attempts = std::countr_zero(++numFreeEpisodes) * 2;
  }

  Answers answers = aim.parent ? *aim.parent : Answers();
  Episode::Plan plan{aim.side, std::min(fewestSteps * (aim.attempts + 1), mostSteps),
                     aim.attempts == 0 ? 2 : unsigned(random.pick(std::array{1, 2, 2, 3, 4, 8})),
                     aim.attempts == 0 ? 0 : unsigned(random.pick(std::array{0, 10, 30, 100})),
                     unsigned(random.pick(std::array{4, 8, 16, 100}))};
  // The programs are much alike, so the second is unlikely to get further with as many steps.
  if (!Episode(*this, plan, answers).run(aim.assumptions))
    plan.steps /= 4;
  plan.leader = 1 - aim.side;
  plan.forgetting = 0;
  Episode(*this, plan, answers).run(aim.assumptions);
}

/// The solver knows little of most built-ins, but running them is easy.
void Search::tryRandomArguments() {
  constexpr unsigned usualArity = 3;
  Inputs inputs(session.exprs);
  for (const Expr *parameter :
       session.signature.parameters(session.signature.isOpenEnded ? usualArity : 0))
    if (parameter)
      inputs.assignAtRandom(parameter, session.random);
  session.tryInputs(inputs, 0);
}

bool Search::isExhausted() const { return numEpisodes > lastNovelty + 500 + 30 * targets.size(); }

void Search::runUntil(uint64_t work) {
  while (session.effort.work < work && !session.isOver() && !isExhausted()) {
    if (++numEpisodes % (session.signature.isOpenEnded ? 64 : 2) == 0)
      tryRandomArguments();
    else
      runEpisodes();
  }
}

} // namespace fir::equiv
