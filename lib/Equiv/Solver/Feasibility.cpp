// Looks for a contradiction among a path's facts.

#include "Equiv/Solver/Satisfy.h"
#include "fir/Support/Stack.h"

#include "llvm/ADT/IntEqClasses.h"

namespace fir::equiv {
namespace {

/// Whether it is an unknown with any number of selectors applied, such as `head (tail x)`.
bool isAccessPath(const Expr *expr) {
  while (expr->isSelector() && !expr->isUnknown())
    expr = expr->args[0];
  return expr->isUnknown();
}

/// Whether the condition is so simple that `Facts` finds nearly all contradictions among its like.
bool isSimple(const Expr *atom) {
  return isAccessPath(atom) ||
         (atom->op == Op::Equal && atom->args[1]->op == Op::Literal && isAccessPath(atom->args[0]));
}

void findAccessPaths(const Expr *expr, llvm::SmallSetVector<const Expr *, 4> &paths,
                     llvm::SmallDenseSet<const Expr *, 8> &seen) {
  if (expr->value || !seen.insert(expr).second)
    return;
  checkStack();
  if (isAccessPath(expr))
    paths.insert(expr);
  else
    for (const Expr *arg : expr->args)
      findAccessPaths(arg, paths, seen);
}

/// Two facts are in one group if they mention the same access path, or one path extends the other.
std::vector<Core> groupsOf(ArrayRef<Fact> facts) {
  std::vector<std::pair<const Expr *, uint32_t>> mentions;
  DenseMap<const Expr *, uint32_t> firstMentions;
  for (auto [position, fact] : llvm::enumerate(facts)) {
    llvm::SmallSetVector<const Expr *, 4> paths;
    llvm::SmallDenseSet<const Expr *, 8> seen;
    findAccessPaths(fact.atom, paths, seen);
    for (const Expr *path : paths) {
      mentions.emplace_back(path, position);
      if (!isSimple(fact.atom))
        firstMentions.try_emplace(path, position);
    }
  }
  llvm::IntEqClasses classes(facts.size());
  for (auto [path, position] : mentions)
    for (const Expr *whole = path; whole; whole = whole->isUnknown() ? nullptr : whole->args[0])
      if (auto other = firstMentions.find(whole); other != firstMentions.end())
        classes.join(position, other->second);
  classes.compress();
  std::vector<Core> groups(classes.getNumClasses());
  for (uint32_t position = 0; position < facts.size(); ++position)
    groups[classes[position]].push_back(position);
  return groups;
}

} // namespace

std::optional<Core> findContradiction(Encoding &encoding, Effort &effort, ArrayRef<Fact> facts,
                                      std::unordered_set<uint64_t> &checkedGroups) {
  effort.work += 10 * facts.size();
  for (const Core &group : groupsOf(facts)) {
    if (group.size() == 1 && isSimple(facts[group[0]].atom))
      continue;
    std::vector<Fact> members;
    uint64_t hash = 0;
    for (uint32_t position : group) {
      uint64_t mixed = members.emplace_back(facts[position]).key() * 0x9E3779B97F4A7C15;
      hash += (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93;
    }
    if (checkedGroups.contains(hash))
      continue;
    smt::Answer answer = Query(encoding, members).check(effort, /*wantsModel=*/false);
    if (answer.status == smt::Answer::Contradictory) {
      for (uint32_t &position : answer.core)
        position = group[position];
      return answer.core;
    }
    checkedGroups.insert(hash);
  }
  return std::nullopt;
}

} // namespace fir::equiv
