#include "Equiv/Solver/Feasibility.h"

#include "fir/Support/Stack.h"

#include "llvm/ADT/IntEqClasses.h"

namespace fir::equiv {
namespace {

/// Whether it is a symbol, or a part of one.
bool isPlace(const Expr *expr) {
  while (expr->isSelector() && !expr->isUnknown())
    expr = expr->args[0];
  return expr->isUnknown();
}

/// Whether `Facts` sees nearly every contradiction among conditions like this one.
bool isPlain(const Expr *atom) {
  return isPlace(atom) ||
         (atom->op == Op::Equal && atom->args[1]->op == Op::Literal && isPlace(atom->args[0]));
}

void findPlaces(const Expr *expr, llvm::SmallSetVector<const Expr *, 4> &places,
                llvm::SmallDenseSet<const Expr *, 8> &seen) {
  if (expr->value || !seen.insert(expr).second)
    return;
  checkStack();
  if (isPlace(expr))
    places.insert(expr);
  else
    for (const Expr *arg : expr->args)
      findPlaces(arg, places, seen);
}

/// Two facts are in one group if a place in the one is, or holds, a place in the other.
std::vector<Core> groupsOf(ArrayRef<Fact> facts) {
  std::vector<std::pair<const Expr *, uint32_t>> mentions;
  DenseMap<const Expr *, uint32_t> firstMentions;
  for (auto [position, fact] : llvm::enumerate(facts)) {
    llvm::SmallSetVector<const Expr *, 4> places;
    llvm::SmallDenseSet<const Expr *, 8> seen;
    findPlaces(fact.atom, places, seen);
    for (const Expr *place : places) {
      mentions.emplace_back(place, position);
      if (!isPlain(fact.atom))
        firstMentions.try_emplace(place, position);
    }
  }
  llvm::IntEqClasses classes(facts.size());
  for (auto [place, position] : mentions)
    for (const Expr *whole = place; whole; whole = whole->isUnknown() ? nullptr : whole->args[0])
      if (auto other = firstMentions.find(whole); other != firstMentions.end())
        classes.join(position, other->second);
  classes.compress();
  std::vector<Core> groups(classes.getNumClasses());
  for (uint32_t position = 0; position < facts.size(); ++position)
    groups[classes[position]].push_back(position);
  return groups;
}

} // namespace

std::optional<Core> Feasibility::findContradiction(ArrayRef<Fact> facts) {
  effort.work += 10 * facts.size();
  for (const Core &group : groupsOf(facts)) {
    if (group.size() == 1 && isPlain(facts[group[0]].atom))
      continue;
    std::vector<Fact> members;
    uint64_t hash = 0;
    for (uint32_t position : group) {
      uint64_t mixed = members.emplace_back(facts[position]).key() * 0x9E3779B97F4A7C15;
      hash += (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93;
    }
    if (harmless.contains(hash))
      continue;
    smt::Answer answer = Query(encoding, members).check(effort, /*wantsModel=*/false);
    if (answer.status == smt::Answer::Contradictory) {
      for (uint32_t &position : answer.core)
        position = group[position];
      return answer.core;
    }
    harmless.insert(hash);
  }
  return std::nullopt;
}

} // namespace fir::equiv
