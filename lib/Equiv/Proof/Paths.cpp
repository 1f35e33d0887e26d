// Follows every path through both programs, and remembers the states that have been proved.

#include "Equiv/Proof/Prover.h"
#include "Support/Limits.h"
#include "fir/Support/Stack.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/SaveAndRestore.h"

namespace fir::equiv {
namespace {

constexpr unsigned maxUnrollings = 200;
constexpr unsigned maxUnrollingsWhilePairing = 24;
constexpr uint64_t workForFork = 100;

/// A hash of the code at which each program is blocked.
uint64_t siteOf(const JointState &joint) {
  uint32_t hash = 0;
  for (const State &state : joint.sides)
    hash = mixHash(hash, state.isBlocked() ? idOf(state.stack) : 0);
  return hash;
}

} // namespace

Proof Prover::run() {
  llvm::SaveAndRestore notesUses(facts.notesUses, true);
  auto forget = llvm::make_scope_exit([&] { facts.rollBack({}); });
  JointState joint;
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

bool Prover::isOutOfMemory() const { return machine.arena.bytesUsed() > limits::evaluatorBytes; }
bool Prover::isSpent() {
  return session.effort.work > workLimit || isOutOfMemory() || session.isOver();
}

/// Runs each program until it ends or is blocked. Returns false if the work has run out.
bool Prover::advance(JointState &joint) {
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

bool Prover::prove(JointState joint) {
  checkStack();
  if (!advance(joint))
    return false;
  if (llvm::any_of(joint.sides, std::mem_fn(&State::hasCalledArgument)))
    return giveUpUnlessImpossible("a program calls a function that is an argument");
  if (llvm::any_of(joint.sides, [](State &state) { return state.status == State::Impossible; }))
    return true;
  if (llvm::none_of(joint.sides, std::mem_fn(&State::isBlocked)))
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

bool Prover::proveBothAnswers(const JointState &joint, const Expr *atom) {
  // "No" goes first: it usually continues a loop, and finding a loop early saves work.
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

/// An impossible path counts as proved, and so do its siblings that share the contradiction.
bool Prover::noteContradiction(const Core &core) {
  numContradictoryFacts = core.empty() ? 0 : core.back() + 1;
  return true;
}

/// For a path that cannot be followed further: the proof fails with `obstacle`, unless the path's
/// facts are contradictory.
bool Prover::giveUpUnlessImpossible(const Twine &obstacle) {
  if (std::optional<Core> core = session.findContradiction())
    return noteContradiction(*core);
  result.obstacle = obstacle.str();
  return false;
}

bool Prover::proveEnding(JointState joint) {
  Ending ending = compareEndings(session, machine, joint);
  if (ending.status == Ending::Resumed)
    return prove(joint);
  if (ending.status == Ending::Open)
    return proveBothAnswers(joint, ending.question->fact.atom);
  ++session.effort.paths;
  if (ending.status == Ending::Unknown)
    return giveUpUnlessImpossible(ending.obstacle);
  if (ending.status == Ending::Differs)
    return proveNoDifference(joint);
  result.hasReturned |= joint.sides[0].status == State::Returned;
  return true;
}

/// The programs differ at the end of this path, so it must be shown that no arguments take it.
bool Prover::proveNoDifference(const JointState &joint) {
  if (numLemmasOnPath > 0)
    return giveUpUnlessImpossible(
        "what is known of a pair of loops is too little for what follows");
  Witness witness = session.seekDifference(joint.numExtraArguments);
  if (witness.status == Witness::Contradictory)
    return noteContradiction(witness.core);
  if (witness.status == Witness::TooHard)
    result.obstacle = "the solver gave up on a path's conditions";
  else if (witness.status == Witness::Spurious)
    result.obstacle = "they differ if a hash or another built-in has a certain result, for which "
                      "no arguments were found";
  else if (joint.numForces > 0 || !session.signature.isOpenEnded)
    result.obstacle = "the results may differ in a way that running the programs does not show";
  else
    result.obstacle = "a path seems to differ, but running the programs does not show it";
  return false;
}

/// Chooses the first program's question, unless that program is looping while the second waits.
const Expr *Prover::nextQuestion(const JointState &joint) {
  const auto &[first, second] = joint.sides;
  bool isSecondsTurn = !first.isBlocked();
  for (const Fork &fork : llvm::reverse(goal().forks)) {
    const auto &[earlierFirst, earlierSecond] = fork.joint.sides;
    if (isSecondsTurn || !second.isBlocked() || earlierSecond.steps != second.steps)
      break;
    isSecondsTurn = earlierFirst.steps != first.steps &&
                    Machine::placeOf(earlierFirst.stack) == Machine::placeOf(first.stack);
  }
  return (isSecondsTurn ? second : first).question->fact.atom;
}

bool Prover::proveBlocked(const JointState &joint) {
  const Expr *question = nextQuestion(joint);
  auto haveSameSteps = [&](const Fork &fork) {
    return std::ranges::equal(fork.joint.sides, joint.sides, {}, &State::steps, &State::steps);
  };
  // A further question from the same step is no new turn of a loop.
  if (!goal().forks.empty() && haveSameSteps(goal().forks.back()))
    return proveBothAnswers(joint, question);

  uint64_t site = siteOf(joint);
  bool mayPair = pairsLoops && joint.sides[0].logs == joint.sides[1].logs;
  if (mayPair)
    if (std::optional<bool> isProved = proveByPairing(joint, site))
      return *isProved;

  uint64_t place =
      mixHash(Machine::placeOf(joint.sides[0].stack), Machine::placeOf(joint.sides[1].stack));
  if (timesAt[place] >= (pairsLoops ? maxUnrollingsWhilePairing : maxUnrollings)) {
    result.hasMetLoop = true;
    return giveUpUnlessImpossible(unpairedLoop);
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

uint64_t Prover::fingerprintOf(const JointState &joint) {
  uint32_t hash = joint.numExtraArguments;
  for (const State &state : joint.sides)
    if (state.status != State::Failed)
      hash = mixHash(mixHash(hash, patterns.fingerprint(state.value)),
                     patterns.fingerprint(state.stack));
  return hash;
}

bool Prover::isSameState(const State &left, const State &right) {
  if (left.status != right.status || left.logs != right.logs)
    return false;
  return left.status == State::Failed ||
         (left.caps == right.caps && (left.steps > 0) == (right.steps > 0) &&
          patterns.isSame(left.value, right.value) && patterns.isSame(left.stack, right.stack));
}

bool Prover::allHold(ArrayRef<Fact> premises) {
  // Check first without marking the facts as used, since they count only if all of them hold.
  auto holds = [&](Fact fact) { return facts.implies(fact); };
  facts.notesUses = false;
  bool doHold = llvm::all_of(llvm::reverse(premises), holds);
  facts.notesUses = true;
  return doHold && llvm::all_of(premises, holds);
}

bool Prover::isProved(uint64_t key, const JointState &joint) {
  constexpr size_t maxCandidates = 32;
  auto found = goal().proved.find(key);
  if (found == goal().proved.end())
    return false;
  return llvm::any_of(ArrayRef(found->second).take_back(maxCandidates), [&](auto &known) {
    return known.joint.numExtraArguments == joint.numExtraArguments &&
           known.joint.numForces == joint.numForces && allHold(known.premises) &&
           isSameState(known.joint.sides[0], joint.sides[0]) &&
           isSameState(known.joint.sides[1], joint.sides[1]);
  });
}

} // namespace fir::equiv
