// The conditions of the current path, and what plainly follows from them.
//
// Nearly all of a validator's questions are about the form of Data, and are answered here without
// the solver. An answer always follows from the facts. Having none says nothing, so the facts may
// contradict each other until the solver is asked.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_FACTS_H
#define FIR_LIB_EQUIV_SYMBOLIC_FACTS_H

#include "Equiv/Symbolic/Causes.h"
#include "Equiv/Symbolic/Expr.h"

namespace fir::equiv {

class Facts {
public:
  explicit Facts(Exprs &exprs) : exprs(exprs) {}

  struct Answer {
    bool holds;
    Cause cause;
  };
  std::optional<Answer> lookUp(const Expr *condition);
  bool implies(Fact fact);

  /// Its atom must have no answer yet.
  void assume(Fact fact);
  /// Notes, for all paths, that these cannot all hold.
  void learnContradiction(ArrayRef<Fact> members);
  ArrayRef<Fact> all() const { return facts; }

  struct Mark {
    size_t facts = 0;
    size_t changes = 0;
    size_t inequalities = 0;
    size_t causes = 1;
  };
  Mark mark() const { return {facts.size(), changes.size(), inequalities.size(), causes.size()}; }
  void rollBack(Mark mark);

  // A proof holds on any path that has the facts which it used.

  /// Gives a moment for `usedSince`.
  uint64_t now() { return ++clock; }
  void noteUse(size_t position) { lastUses[position] = clock; }
  std::vector<Fact> usedSince(uint64_t moment) const;
  bool notesUses = false;

  Causes causes;

private:
  static constexpr uint32_t none = UINT32_MAX;

  struct Bound {
    int64_t value;
    Cause cause = 0;
    bool exists = false;
  };

  /// Equal expressions form a tree. Its root is a constant if any of them is, and has the bounds
  /// and the inequalities of them all.
  struct Knowledge {
    uint32_t position = none;
    uint32_t lastInequality = none;
    const Expr *parent = nullptr;
    Cause parentCause = 0;
    Bound low{};
    Bound high{};
  };

  struct Inequality {
    const Expr *other;
    Cause cause;
    uint32_t previous;
  };

  struct Root {
    const Expr *expr;
    Cause cause;
  };

  const Knowledge &about(const Expr *expr) const;
  Knowledge &change(const Expr *expr);
  Root rootOf(const Expr *expr);
  Bound boundOf(const Expr *root, bool isLow) const;
  void narrow(const Expr *root, bool isLow, Bound bound);
  void separate(const Expr *root, const Expr *other, Cause cause);
  void unite(const Expr *left, const Expr *right, Cause cause);

  std::optional<Answer> lookUpAtom(const Expr *atom);
  std::optional<Answer> compareRoots(Op op, const Expr *left, const Expr *right);
  std::optional<Cause> whyBelow(const Expr *left, const Expr *right, bool isStrict);
  std::optional<Cause> whyExcluded(Fact fact);

  Exprs &exprs;
  std::vector<Fact> facts;
  std::vector<uint64_t> lastUses;
  uint64_t clock = 0;
  std::vector<Knowledge> knowledge;
  std::vector<std::pair<uint32_t, Knowledge>> changes;
  std::vector<Inequality> inequalities;
  /// For each fact, the sets of others that exclude it.
  DenseMap<uint64_t, std::vector<std::vector<Fact>>> exclusions;
};

} // namespace fir::equiv

#endif
