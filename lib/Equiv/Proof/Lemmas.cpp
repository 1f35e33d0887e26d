// Pairs a loop of one program with a loop of the other.
//
// A lemma is about one call in each program. It says that, for all values that fit its pattern,
// both calls log the same, and either neither returns, or they return one of the outcomes in its
// summary. It is proved by induction on the number of steps that the calls take: once both programs
// have taken a step, the lemma may be assumed of any further calls that fit the pattern.
//
// If one program has already failed, the lemma just says that the other's call logs nothing.

#include "Equiv/Proof/Prover.h"

#include "llvm/Support/SaveAndRestore.h"

namespace fir::equiv {
namespace {

constexpr unsigned maxRounds = 8;
constexpr size_t maxOutcomes = 400;
constexpr size_t maxNestedLemmas = 8;
constexpr size_t forksSearchedForLoop = 400;
constexpr unsigned maxFailuresAtOnePlace = 3;

/// Whether each blocked program has taken a step since the goal began, as the induction requires.
bool hasTakenStep(const JointState &joint) {
  return llvm::all_of(joint.sides,
                      [](const State &state) { return !state.isBlocked() || state.steps > 0; });
}

/// The calls made of each program's top `numFrames` frames, or nothing if it has too few.
std::optional<CallPair> callsOf(const JointState &joint, std::array<uint32_t, 2> numFrames) {
  CallPair calls;
  for (auto [call, state, count] : llvm::zip(calls, joint.sides, numFrames)) {
    if (count == 0 ? state.status != State::Failed
                   : !state.isBlocked() || depthOf(state.stack) < count)
      return std::nullopt;
    if (count > 0)
      call = {state.value, state.stack, count};
  }
  return calls;
}

std::optional<CallPair> callsOf(const JointState &joint, const LoopPattern &pattern) {
  return callsOf(joint, {pattern.calls[0].numFrames, pattern.calls[1].numFrames});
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

} // namespace

/// Replaces both calls by the lemma's result, and goes on. Nothing if the lemma does not apply.
std::optional<bool> Prover::proveByLemma(JointState joint, Lemma &lemma) {
  std::optional<CallPair> calls = callsOf(joint, lemma.pattern);
  std::optional<ExprMap> filling;
  if (!calls || !(filling = patterns.match(lemma.pattern, *calls, facts)) ||
      !allHold(lemma.premises))
    return std::nullopt;
  for (Goal &open : goals)
    open.timesAssumed += open.lemma == &lemma;

  SmallVector<const Expr *> operands;
  for (const Expr *hole : lemma.pattern.holes)
    operands.push_back(filling->lookup(hole));
  const Expr *handle = exprs.loopResult(lemma.id, operands);
  for (auto [side, state, call] : llvm::enumerate(joint.sides, *calls)) {
    if (call.numFrames == 0)
      continue;
    for (uint32_t left = call.numFrames; left > 0; --left)
      state.stack = state.stack->next;
    state.value = machine.arena.make<PairedResult>(&lemma.summary, handle, unsigned(side));
    state.status = State::Running;
    ++state.steps;
  }
  llvm::SaveAndRestore counting(numLemmasOnPath, numLemmasOnPath + 1);
  return prove(joint);
}

/// Applies a lemma, or unwinds in order to make one. Nothing if the path must simply fork.
std::optional<bool> Prover::proveByPairing(const JointState &joint, uint64_t site) {
  if (!hasTakenStep(joint))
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
    if (failuresAt[site] >= maxFailuresAtOnePlace)
      break;
    std::optional<LoopPattern> wider = widen(lemma->pattern, joint);
    if (!wider)
      continue;
    if (Lemma *general = proveLemma(*wider, site))
      return proveByLemma(joint, *general);
    break;
  }
  if (failuresAt[site] < maxFailuresAtOnePlace && (foundLoop = findLoop(joint, site)))
    return false;
  return std::nullopt;
}

std::optional<LoopPattern> Prover::widen(const LoopPattern &pattern, const JointState &joint) {
  std::optional<CallPair> calls = callsOf(joint, pattern);
  return calls ? patterns.generalize(pattern, *calls, facts) : std::nullopt;
}

std::optional<LoopPattern> Prover::patternFrom(const Fork &fork, const JointState &joint,
                                               std::array<uint32_t, 2> numFrames) {
  std::optional<CallPair> calls = callsOf(fork.joint, numFrames);
  if (!calls || !widen({*calls}, joint))
    return std::nullopt;
  LoopPattern first{*calls};
  for (Fact fact : facts.all().take_front(fork.numFacts))
    first.conditions.push_back(fact.holds ? fact.atom : exprs.negation(fact.atom));
  return widen(first, joint);
}

/// Looks for an earlier fork at the same code, and proposes patterns for the loop between there and
/// here. The first covers the frames that one turn has popped. An optimizer may have moved the code
/// after a loop into it, so if the loop keeps the stacks' depth, a second covers all frames.
std::optional<Prover::FoundLoop> Prover::findLoop(const JointState &joint, uint64_t site) {
  ArrayRef<Fork> forks = goal().forks;
  for (const Fork &fork : llvm::reverse(forks.take_back(forksSearchedForLoop))) {
    if (fork.site != site || !fork.mayStartLoop)
      continue;
    std::array<uint32_t, 2> popped{};
    std::array<uint32_t, 2> all{};
    bool keepsDepth = true;
    for (auto [side, earlier, now] : llvm::enumerate(fork.joint.sides, joint.sides)) {
      if (!earlier.isBlocked() || !now.isBlocked())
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

bool Prover::proveFoundLoop(const JointState &joint, uint64_t site, const Expr *question) {
  FoundLoop loop = *std::exchange(foundLoop, std::nullopt);
  goal().forks.back().mayStartLoop = false;
  for (const LoopPattern &pattern : loop.patterns)
    if (Lemma *lemma = proveLemma(pattern, site))
      if (std::optional<bool> isProved = proveByLemma(joint, *lemma))
        return *isProved;
  return proveBothAnswers(joint, question);
}

/// Counts uses of lemmas that are still being proved. A lemma that makes any is not kept for reuse.
uint64_t Prover::countOpenLemmaUses() const {
  uint64_t count = 0;
  for (const Goal &open : llvm::drop_begin(goals))
    count += open.timesAssumed + open.lemma->summary.timesInspected;
  return count;
}

/// Proves a lemma in rounds, until its pattern and its summary stop growing. Null on failure.
Prover::Lemma *Prover::proveLemma(const LoopPattern &pattern, uint64_t site) {
  if (goals.size() > maxNestedLemmas)
    return nullptr;
  Lemma &lemma = lemmas.emplace_back(lemmas.size(), pattern);
  uint64_t openLemmaUses = countOpenLemmaUses();
  uint64_t start = facts.now();
  for (unsigned round = 0; round < maxRounds; ++round) {
    uint64_t timesInspected = lemma.summary.timesInspected;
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
    // If the proof inspected a result, it relied on a summary that was incomplete, and is redone.
    if (!done.newOutcomes.empty() && timesInspected != lemma.summary.timesInspected)
      continue;
    lemma.premises = facts.usedSince(start);
    if (openLemmaUses == countOpenLemmaUses())
      lemmasAt[site].push_back(&lemma);
    return &lemma;
  }
  ++failuresAt[site];
  return nullptr;
}

bool Prover::proveRound(const Lemma &lemma) {
  Facts::Mark mark = facts.mark();
  ExprMap filling;
  for (const Expr *hole : lemma.pattern.holes)
    filling[hole] = exprs.newSymbol(hole->type);
  for (const Expr *pattern : lemma.pattern.conditions)
    if (const Expr *condition = patterns.fill(pattern, filling); !facts.lookUp(condition))
      facts.assume(condition);
  JointState joint;
  for (auto [state, call] : llvm::zip(joint.sides, patterns.fill(lemma.pattern.calls, filling))) {
    state = machine.start(nullptr, {});
    state.status = call.numFrames == 0 ? State::Failed : State::Running;
    state.value = call.value;
    state.stack = call.stack;
  }
  llvm::SaveAndRestore outerCounts(timesAt, decltype(timesAt)());
  bool isProved = prove(joint);
  facts.rollBack(mark);
  numContradictoryFacts = SIZE_MAX;
  return isProved;
}

/// Both calls of a lemma have ended: compares their effects, and adds the results to the summary.
bool Prover::proveLoopEnding(JointState joint) {
  // If the lemma is about one program, compare that with a copy of itself that logs nothing.
  for (unsigned side : {0, 1}) {
    if (goal().lemma->pattern.calls[side].numFrames == 0) {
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
    return giveUpUnlessImpossible(unpairedLoop);
  if (joint.sides[0].status == State::Failed)
    return true;

  ValuePair values{joint.sides[0].value, joint.sides[1].value};
  const PairedResult *left = values[0].paired();
  const PairedResult *right = values[1].paired();
  if (left && right && left->summary == right->summary && left->handle == right->handle)
    return addOutcomesOf(values);
  Inquiry inquiry(facts);
  bool isPossible = true;
  for (Value &value : values) {
    std::optional<Value> known = machine.resolve(value, inquiry);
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

/// For results that are those of another pair of calls, which a lemma has summarized.
bool Prover::addOutcomesOf(ValuePair results) {
  const Summary *summary = results[0].paired()->summary;
  if (summary == &goal().lemma->summary)
    return true;
  auto isItsOwn = [&](const Goal &open) { return &open.lemma->summary == summary; };
  if (llvm::any_of(llvm::drop_begin(goals), isItsOwn))
    return addOutcome(patterns.abstract(results));
  // Copy a finished summary's outcomes, so that two summaries cannot just refer to each other.
  return llvm::all_of(summary->outcomes, [&](ValuePair outcome) {
    return outcome[0].paired() ? addOutcomesOf(outcome) : addOutcome(outcome);
  });
}

bool Prover::addOutcome(ValuePair values) {
  auto isKnown = [&](const ValuePair &known) {
    return std::ranges::equal(known, values, [&](Value left, Value right) {
      return patterns.fingerprint(left) == patterns.fingerprint(right) &&
             patterns.isSame(left, right);
    });
  };
  ArrayRef<ValuePair> old = goal().lemma->summary.outcomes;
  if (llvm::none_of(old, isKnown) && llvm::none_of(goal().newOutcomes, isKnown))
    goal().newOutcomes.push_back(values);
  return old.size() + goal().newOutcomes.size() <= maxOutcomes;
}

} // namespace fir::equiv
