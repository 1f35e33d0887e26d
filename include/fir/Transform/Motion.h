// Whether a computation may be put off until the use of its result.

#ifndef FIR_TRANSFORM_MOTION_H
#define FIR_TRANSFORM_MOTION_H

#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {

/// Follows evaluation from the start of a term to the one use of a variable. The way may pass no
/// condition, and nothing that the moved effects do not commute with.
class Motion {
public:
  Motion(EffectAnalysis &effects, Var *var, Effects moved)
      : effects(effects), var(var), moved(moved) {}

  bool reaches(Term *term) { return follow(term) == Found; }
  /// Whether the computation could move past the whole of a term, which does not use the variable.
  bool crosses(Term *term) { return follow(term) == Passed; }
  /// After `reaches` has succeeded: whether the use is a call, and its first argument an atom.
  bool isCalledWithAtom(const OccurrenceAnalysis &occurrences) const;
  /// Records that the move is made: each term on the way now has the moved effects too.
  void commit();

private:
  enum Progress : uint8_t { Passed, Found, Blocked };

  Progress cross(Effects other) const { return moved.commutesWith(other) ? Passed : Blocked; }
  Progress follow(Term *term);
  Progress followNode(Term *term);
  Progress followApply(Apply *apply);
  Progress followLet(Term *let);
  Progress followCase(Case *match);

  EffectAnalysis &effects;
  Var *var;
  Effects moved;
  /// The terms around the use, each with its effects before the move.
  SmallVector<std::pair<Term *, Effects>, 8> way;
  /// How many more nodes may be looked at. The bound keeps a pass's time linear.
  unsigned fuel = 128;
};

} // namespace fir

#endif
