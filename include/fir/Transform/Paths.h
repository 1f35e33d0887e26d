// How often a term does something, over all of the ways through it.

#ifndef FIR_TRANSFORM_PATHS_H
#define FIR_TRANSFORM_PATHS_H

#include "fir/Analysis/Effects.h"

namespace fir {

struct Times {
  static constexpr unsigned many = 2;

  /// `least` is over the paths that return, since a path that fails may stop anywhere.
  unsigned least = 0;
  unsigned most = 0;

  Times operator+(Times other) const {
    return {std::min(least + other.least, many), std::min(most + other.most, many)};
  }
  Times operator|(Times other) const {
    return {std::min(least, other.least), std::max(most, other.most)};
  }
};

/// Counts an event along the paths through a term. `count` is asked about each subterm first. If it has no
/// answer, the counts of the subterm's parts are combined. The events in a local function are counted
/// at its calls, and whatever cannot be followed counts as `many`.
class PathCounter {
public:
  using Count = function_ref<std::optional<Times>(Term *, PathCounter &)>;

  PathCounter(const EffectAnalysis &effects, Count count) : effects(effects), count(count) {}

  Times of(Term *term);

private:
  Times ofParts(Term *term);
  Times ofBinding(Binding &binding, Term *let);

  const EffectAnalysis &effects;
  Count count;
  /// How many more nodes may be looked at. The bound keeps a pass's time linear.
  unsigned fuel = 1000;
  /// How many events have been seen so far, anywhere.
  unsigned numFound = 0;
  Var *innermostLoop = nullptr;
  /// The arity of each local function, and what a call of it does.
  llvm::SmallDenseMap<Var *, std::pair<size_t, Times>> functions;
};

Times timesUsed(Var *var, Term *term, const EffectAnalysis &effects);

} // namespace fir

#endif
