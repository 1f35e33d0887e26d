// The facts that hold on the current path, and their simple consequences.
//
// Nearly all of a validator's questions are about the form of Data, and are answered here without
// the solver. Every answer follows from the facts, but not every consequence is found, so the facts
// may contradict each other until the solver is asked.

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

  /// Adds a fact to the path. `lookUp` must have no answer for it yet.
  void assume(Fact fact);
  /// Records that these facts cannot all hold. Unlike a fact, this survives `rollBack`.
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

  // A proof can be reused on any path that has the facts which it used. To find those, take a
  // timestamp with `now` before the proof, set `notesUses`, and call `usedSince` afterwards.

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

  /// What is known of one expression. Equal expressions form a union-find tree, whose root holds
  /// the bounds and inequalities of them all, and is a constant if any of them is.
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

  const Knowledge &knowledgeOf(const Expr *expr) const;
  Knowledge &update(const Expr *expr);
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
  /// The undo log for `knowledge`.
  std::vector<std::pair<uint32_t, Knowledge>> changes;
  std::vector<Inequality> inequalities;
  /// For each fact's key, the sets of other facts that together contradict it.
  DenseMap<uint64_t, std::vector<std::vector<Fact>>> exclusions;
};

} // namespace fir::equiv

#endif
