#include "Equiv/Symbolic/Facts.h"

namespace fir::equiv {

const Facts::Knowledge &Facts::knowledgeOf(const Expr *expr) const {
  static const Knowledge nothing{};
  return expr->id < knowledge.size() ? knowledge[expr->id] : nothing;
}

Facts::Knowledge &Facts::update(const Expr *expr) {
  if (expr->id >= knowledge.size())
    knowledge.resize(exprs.count());
  changes.emplace_back(expr->id, knowledge[expr->id]);
  return knowledge[expr->id];
}

void Facts::rollBack(Mark mark) {
  for (; changes.size() > mark.changes; changes.pop_back())
    knowledge[changes.back().first] = changes.back().second;
  facts.erase(facts.begin() + ptrdiff_t(mark.facts), facts.end());
  lastUses.resize(mark.facts);
  inequalities.resize(mark.inequalities);
  causes.truncate(mark.causes);
}

std::vector<Fact> Facts::usedSince(uint64_t moment) const {
  std::vector<Fact> used;
  for (auto [fact, lastUse] : llvm::zip(facts, lastUses))
    if (lastUse >= moment)
      used.push_back(fact);
  return used;
}

Facts::Root Facts::rootOf(const Expr *expr) {
  Cause cause = 0;
  for (; knowledgeOf(expr).parent; expr = knowledgeOf(expr).parent)
    cause = causes.join(cause, knowledgeOf(expr).parentCause);
  return {expr, cause};
}

Facts::Bound Facts::boundOf(const Expr *root, bool isLow) const {
  if (std::optional<int64_t> value = root->int64())
    return {*value, 0, true};
  return isLow ? knowledgeOf(root).low : knowledgeOf(root).high;
}

// Adding facts.

void Facts::narrow(const Expr *root, bool isLow, Bound bound) {
  Bound old = boundOf(root, isLow);
  if (root->value || !bound.exists ||
      (old.exists && (isLow ? old.value >= bound.value : old.value <= bound.value)))
    return;
  (isLow ? update(root).low : update(root).high) = bound;
}

void Facts::separate(const Expr *root, const Expr *other, Cause cause) {
  if (root->value)
    return;
  inequalities.push_back({other, cause, knowledgeOf(root).lastInequality});
  update(root).lastInequality = uint32_t(inequalities.size() - 1);
}

void Facts::unite(const Expr *left, const Expr *right, Cause cause) {
  if (left == right)
    return;
  if (left->value)
    std::swap(left, right);
  for (bool isLow : {false, true}) {
    Bound bound = boundOf(left, isLow);
    narrow(right, isLow, {bound.value, causes.join(bound.cause, cause), bound.exists});
  }
  for (uint32_t at = knowledgeOf(left).lastInequality; at != none; at = inequalities[at].previous)
    separate(right, inequalities[at].other, causes.join(inequalities[at].cause, cause));
  Knowledge &child = update(left);
  child.parent = right;
  child.parentCause = cause;
}

void Facts::assume(Fact fact) {
  const Expr *atom = fact.atom;
  Cause cause = Causes::ofFact(facts.size());
  update(atom).position = uint32_t(facts.size());
  facts.push_back(fact);
  lastUses.push_back(0);
  if (atom->op != Op::Equal && atom->op != Op::Less)
    return;

  Root left = rootOf(atom->args[0]);
  Root right = rootOf(atom->args[1]);
  cause = causes.join(cause, causes.join(left.cause, right.cause));
  if (atom->op == Op::Equal && fact.holds)
    return unite(left.expr, right.expr, cause);
  if (atom->op == Op::Equal || fact.holds) {
    separate(left.expr, right.expr, cause);
    separate(right.expr, left.expr, cause);
  }
  std::optional<int64_t> limit = right.expr->int64();
  if (atom->op == Op::Less && limit && *limit != INT64_MIN)
    narrow(left.expr, /*isLow=*/!fact.holds, {fact.holds ? *limit - 1 : *limit, cause, true});
}

void Facts::learnContradiction(ArrayRef<Fact> members) {
  for (Fact member : members) {
    std::vector<Fact> &others = exclusions[member.key()].emplace_back(members.vec());
    std::erase(others, member);
  }
}

// Answering.

std::optional<Cause> Facts::whyBelow(const Expr *left, const Expr *right, bool isStrict) {
  Bound high = boundOf(left, /*isLow=*/false);
  Bound low = boundOf(right, /*isLow=*/true);
  if (high.exists && low.exists && (isStrict ? high.value < low.value : high.value <= low.value))
    return causes.join(high.cause, low.cause);
  return std::nullopt;
}

std::optional<Facts::Answer> Facts::compareRoots(Op op, const Expr *left, const Expr *right) {
  if (left == right)
    return Answer{op == Op::Equal, 0};
  if (left->value && right->value)
    return Answer{op == Op::Less && exprs.less(left, right)->value->truth(), 0};
  if (std::optional<Cause> cause = whyBelow(left, right, /*isStrict=*/true))
    return Answer{op == Op::Less, *cause};
  if (std::optional<Cause> cause = whyBelow(right, left, /*isStrict=*/op == Op::Equal))
    return Answer{false, *cause};
  if (op == Op::Less)
    return std::nullopt;
  if (left->value)
    std::swap(left, right);
  for (uint32_t at = knowledgeOf(left).lastInequality; at != none; at = inequalities[at].previous)
    if (Root other = rootOf(inequalities[at].other); other.expr == right)
      return Answer{false, causes.join(inequalities[at].cause, other.cause)};
  return std::nullopt;
}

std::optional<Cause> Facts::whyExcluded(Fact fact) {
  auto found = exclusions.find(fact.key());
  if (found == exclusions.end())
    return std::nullopt;
  auto isAssumed = [&](Fact other) {
    uint32_t position = knowledgeOf(other.atom).position;
    return position != none && facts[position] == other;
  };
  for (const std::vector<Fact> &others : found->second) {
    if (!llvm::all_of(others, isAssumed))
      continue;
    Cause cause = 0;
    for (Fact other : others)
      cause = causes.join(cause, Causes::ofFact(knowledgeOf(other.atom).position));
    return cause;
  }
  return std::nullopt;
}

std::optional<Facts::Answer> Facts::lookUpAtom(const Expr *atom) {
  if (uint32_t position = knowledgeOf(atom).position; position != none)
    return Answer{facts[position].holds, Causes::ofFact(position)};
  if (atom->op == Op::Equal || atom->op == Op::Less) {
    Root left = rootOf(atom->args[0]);
    Root right = rootOf(atom->args[1]);
    if (std::optional<Answer> answer = compareRoots(atom->op, left.expr, right.expr))
      return Answer{answer->holds,
                    causes.join(answer->cause, causes.join(left.cause, right.cause))};
  }
  for (bool holds : {false, true})
    if (std::optional<Cause> cause = whyExcluded({atom, holds}))
      return Answer{!holds, *cause};
  return std::nullopt;
}

std::optional<Facts::Answer> Facts::lookUp(const Expr *condition) {
  if (condition->value)
    return Answer{condition->value->truth(), 0};
  Fact asked(condition);
  std::optional<Answer> answer = lookUpAtom(asked.atom);
  if (!answer)
    return std::nullopt;
  if (notesUses)
    for (uint32_t position : causes.positionsIn(answer->cause))
      noteUse(position);
  return Answer{answer->holds == asked.holds, answer->cause};
}

bool Facts::implies(Fact fact) {
  std::optional<Answer> answer = lookUp(fact.atom);
  return answer && answer->holds == fact.holds;
}

} // namespace fir::equiv
