// One attempt to make the leader return.
//
// When the leader fails, the machine says which facts led to the failure. The last of those is
// reversed, and every other question is answered as before. If both answers to a question fail, the
// episode jumps back to the last fact that either failure needed. A missing signature thus sends it
// straight back to the list of signatures, however much was decoded since.

#include "Equiv/Search/Search.h"

#include "fir/Support/Stack.h"

namespace fir::equiv {
namespace {

constexpr uint64_t stepsBetweenQuestions = 200'000;
constexpr unsigned pathsForFollower = 24;
constexpr unsigned questionsForFollower = 400;
constexpr size_t maxExamples = 500;

unsigned countTails(const Expr *list) {
  unsigned count = 0;
  for (; list->op == Op::Tail; list = list->args[0])
    ++count;
  return count;
}

} // namespace

class Search::Episode {
public:
  Episode(Search &search, Plan plan, Answers &answers)
      : search(search), plan(plan), answers(answers) {}
  ~Episode() { facts.rollBack({}); }

  bool run(ArrayRef<Fact> assumptions) {
    for (Fact fact : assumptions) {
      if (std::optional<Facts::Answer> known = facts.lookUp(fact.atom); !known)
        facts.assume(fact);
      else if (known->holds != fact.holds)
        return true;
    }
    numAssumptions = facts.all().size();
    state = machine.start(session.programs[plan.leader].root, session.signature.parameters(0));
    while (stepsTaken < std::min(stepsAtNovelty + plan.steps, maxSteps) && !session.isOver()) {
      std::optional<Core> conflict = advance();
      if (!conflict || plan.sample)
        return true;
      if (++numRepeatedFailures % plan.patience == 0 && reverseRandomDecision(*conflict))
        continue;
      if (!backjump(*conflict))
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
    /// Set once the other answer has failed: the earlier facts that made it fail.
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

  /// Runs the leader to the end of a path. Returns the facts to blame, or nothing on success.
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
           numExtraArguments < Signature::maxArguments;
  }

  // Answering the leader's questions.

  std::optional<bool> earlierAnswer(const Expr *atom) {
    if (plan.sample)
      if (const Constant *truth = plan.sample->evaluate(atom, sampleValues)->value)
        return truth->truth();
    auto known = answers.find(atom);
    if (known == answers.end() || (plan.forgetOneIn != 0 && random.oneIn(plan.forgetOneIn)))
      return std::nullopt;
    return known->second;
  }

  bool freshAnswer(const Expr *atom, uint32_t place) {
    if (random.oneIn(plan.forgetOneIn == 0 ? 16 : 4))
      return random.oneIn(2);
    if (auto good = search.goodAnswers.find(place); good != search.goodAnswers.end())
      return good->second;
    // Prefer "yes": empty lists end loops, and equal values pass checks.
    return atom->op != Op::Less || random.oneIn(2);
  }

  /// Chooses and assumes an answer to the open question. False if a loop has gone on for too long.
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

  /// Reverses the last decision in `conflict` whose other answer is untried. False if there is
  /// none.
  bool backjump(Core conflict) {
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

  /// Backjumping can take very long to reach an early bad decision, so this reverses a random one.
  /// It favours the latest decisions, or those whose results the leader used last.
  bool reverseRandomDecision(const Core &conflict) {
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

  void keepExample() {
    if (session.options.collectsExamples && session.examples.size() < maxExamples)
      session.keepExample(numExtraArguments);
  }

  void concludeFailure() {
    search.noteTargets(ArrayRef(machine.visits).drop_front(numVisitsNoted), plan.leader,
                       /*returns=*/false);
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
    if (search.noteTargets(machine.visits, plan.leader, /*returns=*/true))
      keepExample();
    runFollower();
    if (unsatisfiedFacts.empty())
      return std::nullopt;
    return Core{std::exchange(unsatisfiedFacts, {}).back()};
  }

  // Running the follower on the leader's path.

  void runFollower() {
    unsigned follower = 1 - plan.leader;
    JointState joint{.numExtraArguments = numExtraArguments};
    joint.sides[plan.leader] = state;
    joint.sides[follower] = machine.start(session.programs[follower].root,
                                          session.signature.parameters(numExtraArguments));
    numLeaderVisits = machine.visits.size();
    numLeaderFacts = facts.all().size();
    pathsLeft = pathsForFollower;
    unsatisfiedFacts.clear();
    explore(joint);
    machine.visits.truncate(numLeaderVisits);
  }

  void explore(JointState joint) {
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
      search.noteOneSidedQuestion(ArrayRef(machine.visits).take_front(numLeaderVisits),
                                  ArrayRef(machine.visits).drop_front(numLeaderVisits), plan.leader,
                                  state.status == State::Returned);
    if (ending.status == Ending::Differs)
      confirm(joint);
  }

  Ending endingOf(JointState &joint) {
    for (const State &side : joint.sides)
      if (side.status == State::Impossible || side.status == State::OutOfSteps)
        return {Ending::Unknown};
    for (const State &side : joint.sides)
      if (side.status == State::Blocked)
        return {Ending::Open, side.question};
    return compareEndings(session, machine, joint);
  }

  void confirm(const JointState &joint) {
    Witness witness = session.seekDifference(joint.numExtraArguments);
    if (witness.status == Witness::Contradictory)
      return;
    pathsLeft = 0;
    for (uint32_t position : witness.core)
      if (position < numLeaderFacts)
        unsatisfiedFacts.push_back(position);
  }

  Search &search;
  Session &session = search.session;
  Facts &facts = session.facts;
  Random &random = session.random;
  Machine machine{session.exprs, session.store, facts,
                  session.machineOptions(/*tracksCauses=*/true)};
  Plan plan;
  Answers &answers;
  ExprMap sampleValues;

  State state;
  unsigned numExtraArguments = 0;
  size_t numAssumptions = 0;
  std::vector<Decision> decisions;
  DenseMap<uint64_t, unsigned> timesAt;
  uint64_t stepsTaken = 0;
  /// When the leader last failed at a new place. The limit on steps counts from there.
  uint64_t stepsAtNovelty = 0;
  size_t numVisitsNoted = 0;
  llvm::DenseSet<uint64_t> failedPlaces;
  /// Since the leader last failed somewhere new.
  unsigned numRepeatedFailures = 0;

  size_t numLeaderVisits = 0;
  size_t numLeaderFacts = 0;
  unsigned pathsLeft = 0;
  /// The leader's facts that no arguments could make true, such as that a hash has a given value.
  Core unsatisfiedFacts;
};

bool Search::runEpisode(Plan plan, Answers &answers, ArrayRef<Fact> assumptions) {
  return Episode(*this, plan, answers).run(assumptions);
}

} // namespace fir::equiv
