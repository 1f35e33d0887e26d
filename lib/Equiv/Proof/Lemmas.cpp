// Pairs a loop of one program with a loop of the other.
//
// A lemma is about one call in each program. It says that, for all values that fit its pattern, both
// calls log the same, and either neither returns, or they return one of the outcomes in its summary.
// It is proved by induction on the number of steps that the calls take: once both programs have
// taken a step, the lemma may be assumed of any further calls that fit the pattern.
//
// If one program has already failed, a lemma is about the other alone, and says that it logs nothing.

#include "Equiv/Proof/Prover.h"

#include "llvm/Support/SaveAndRestore.h"

namespace fir::equiv {
namespace {

constexpr unsigned mostRounds = 8;
constexpr size_t mostOutcomes = 400;
constexpr size_t mostNestedLemmas = 8;
constexpr size_t forksSearchedForLoop = 400;
constexpr unsigned mostFailuresAtOnePlace = 3;

/// Steps are counted from the start of the goal.
bool hasMovedOn(const Joint &joint) {
  return llvm::all_of(joint.sides,
                      [](const State &state) { return !state.isBlocked() || state.steps > 0; });
}

/// The top frames of each program, if it has that many.
std::optional<Foci> fociOf(const Joint &joint, std::array<uint32_t, 2> numFrames) {
  Foci foci;
  for (auto [focus, state, count] : llvm::zip(foci, joint.sides, numFrames)) {
    if (count == 0 ? state.status != State::Failed
                   : !state.isBlocked() || depthOf(state.stack) < count)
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

} // namespace

/// Nothing if the lemma is not about these calls.
std::optional<bool> Prover::proveByLemma(Joint joint, Lemma &lemma) {
  std::optional<Foci> foci = fociOf(joint, lemma.pattern);
  std::optional<ExprMap> filling;
  if (!foci || !(filling = patterns.match(lemma.pattern, *foci, facts)) || !allHold(lemma.premises))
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
std::optional<bool> Prover::proveByPairing(const Joint &joint, uint64_t site) {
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

std::optional<LoopPattern> Prover::widen(const LoopPattern &pattern, const Joint &joint) {
  std::optional<Foci> foci = fociOf(joint, pattern);
  return foci ? patterns.generalize(pattern, *foci, facts) : std::nullopt;
}

std::optional<LoopPattern> Prover::patternFrom(const Fork &fork, const Joint &joint,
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
std::optional<Prover::FoundLoop> Prover::findLoop(const Joint &joint, uint64_t site) {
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

bool Prover::proveFoundLoop(const Joint &joint, uint64_t site, const Expr *question) {
  FoundLoop loop = *std::exchange(foundLoop, std::nullopt);
  goal().forks.back().mayStartLoop = false;
  for (const LoopPattern &pattern : loop.patterns)
    if (Lemma *lemma = establish(pattern, site))
      if (std::optional<bool> isProved = proveByLemma(joint, *lemma))
        return *isProved;
  return proveBothAnswers(joint, question);
}

/// Changes whenever something relies on a lemma that is still being proved.
uint64_t Prover::countReliances() const {
  uint64_t count = 0;
  for (const Goal &open : llvm::drop_begin(goals))
    count += open.timesAssumed + open.lemma->summary.timesOpened;
  return count;
}

/// Null if the lemma cannot be proved.
Prover::Lemma *Prover::establish(const LoopPattern &pattern, uint64_t site) {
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

bool Prover::proveRound(const Lemma &lemma) {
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
bool Prover::proveLoopEnding(Joint joint) {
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
    return proveImpossible(unpairedLoop);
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
bool Prover::addOutcomesOf(ValuePair results) {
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
  return old.size() + goal().newOutcomes.size() <= mostOutcomes;
}

} // namespace fir::equiv
