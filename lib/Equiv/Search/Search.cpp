#include "Equiv/Search/Search.h"

namespace fir::equiv {
namespace {

constexpr uint64_t minSteps = 60'000;

uint64_t keyOf(uint32_t place, bool answer) { return uint64_t(place) * 2 + answer; }

} // namespace

/// Sets `target` up to reach `answer`. `path` caches the current path's answers between calls.
void Search::aimAt(Target &target, const Visit &visit, Fact answer, unsigned side, bool returns,
                   std::shared_ptr<Answers> &path) {
  if (!path) {
    path = std::make_shared<Answers>(session.facts.all().size());
    for (Fact known : session.facts.all())
      path->try_emplace(known.atom, known.holds);
  }
  target.parent = path;
  target.side = side;
  target.site = keyOf(visit.site, answer.holds);
  target.hasReturningParent = returns;
  target.isFatal = visit.question.isRequirement;
  target.assumptions.clear();
  for (uint32_t position : session.facts.causes.positionsIn(visit.cause))
    if (session.facts.all()[position].atom != answer.atom)
      target.assumptions.push_back(session.facts.all()[position]);
  target.assumptions.push_back(answer);
}

/// Makes a target of the other answer to each question. Returns whether anything was new.
bool Search::noteTargets(ArrayRef<Visit> visits, unsigned leader, bool returns) {
  std::shared_ptr<Answers> path;
  bool isNovel = false;
  for (const Visit &visit : visits) {
    Fact fact = visit.question.fact;
    SiteStats &stats = siteStats[keyOf(visit.site, fact.holds)];
    stats.isSeen = true;
    if (returns) {
      stats.isCovered = true;
      goodAnswers[visit.place] = fact.holds;
      isNovel |= !std::exchange(targets[keyOf(visit.place, fact.holds)].isCovered, true);
    }
    Target &target = targets[keyOf(visit.place, !fact.holds)];
    bool isBetter = !target.parent || (returns && !target.hasReturningParent);
    if (isBetter || (returns && target.attempts > 0 && session.random.oneIn(16)))
      aimAt(target, visit, fact.opposite(), leader, returns, path);
    target.attempts = isBetter ? 0 : target.attempts;
    isNovel |= isBetter;
  }
  if (isNovel)
    lastNovelty = numEpisodes;
  return isNovel;
}

/// If the programs differ, they likely part at the first question that only the leader asks, so
/// both of its answers become preferred targets.
void Search::noteOneSidedQuestion(ArrayRef<Visit> visits, ArrayRef<Visit> followerVisits,
                                  unsigned leader, bool returns) {
  llvm::DenseSet<const Expr *> asked;
  for (const Visit &visit : followerVisits)
    asked.insert(visit.question.fact.atom);
  visits = visits.drop_while(
      [&](const Visit &visit) { return asked.contains(visit.question.fact.atom); });
  if (visits.empty())
    return;
  std::shared_ptr<Answers> path;
  for (Fact answer : {visits[0].question.fact, visits[0].question.fact.opposite()}) {
    Target &target = targets[keyOf(visits[0].place, answer.holds)];
    if (!target.isOneSided || (returns && !target.hasReturningParent))
      target.attempts = 0;
    if (returns || !target.hasReturningParent)
      aimAt(target, visits[0], answer, leader, returns, path);
    target.isOneSided = true;
  }
}

void Search::follow(const Inputs &sample) {
  for (unsigned leader : {0, 1}) {
    Answers answers;
    runEpisode({leader, maxSteps, UINT_MAX, 0, 1, &sample}, answers, {});
  }
}

size_t Search::rank(const Target &target) const {
  SiteStats stats = siteStats.lookup(target.site);
  size_t repeats = target.attempts + stats.attempts / 2;
  if (target.isOneSided)
    return 4 * repeats + (target.hasReturningParent ? 0 : 6) + (target.isFatal ? 14 : 0);
  return 10 * target.attempts + std::min<size_t>(2 * stats.attempts, 12) +
         (target.isFatal ? 26 : 0) + (target.hasReturningParent ? 0 : 5) +
         (target.isCovered ? 15 : 0) + (stats.isCovered ? 6 : 0) + (stats.isSeen ? 8 : 0);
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
    // Until a path returns, prefer recent targets: they lie deepest, and so nearest to a return.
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
    ++siteStats[target->site].attempts;
    // Both programs often yield the same assumptions, which need be tried only once.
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
  Plan plan{aim.side, std::min(minSteps * (aim.attempts + 1), maxSteps),
            aim.attempts == 0 ? 2 : unsigned(random.pick(std::array{1, 2, 2, 3, 4, 8})),
            aim.attempts == 0 ? 0 : unsigned(random.pick(std::array{0, 10, 30, 100})),
            unsigned(random.pick(std::array{4, 8, 16, 100}))};
  // Now the other program leads. The two are alike, so if the first ran out of steps, it gets
  // fewer.
  if (!runEpisode(plan, answers, aim.assumptions))
    plan.steps /= 4;
  plan.leader = 1 - aim.side;
  plan.forgetOneIn = 0;
  runEpisode(plan, answers, aim.assumptions);
}

/// Random arguments find differences in built-ins that the solver knows little about.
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
