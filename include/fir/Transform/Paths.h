// How often a term does something, over all of the ways through it.

#ifndef FIR_TRANSFORM_PATHS_H
#define FIR_TRANSFORM_PATHS_H

#include "fir/Analysis/Effects.h"

namespace fir {

struct Times {
  static constexpr unsigned many = 2;

  /// On a path that returns. A path that fails may stop anywhere.
  unsigned least = 0;
  unsigned most = 0;

  Times operator+(Times other) const {
    return {std::min(least + other.least, many), std::min(most + other.most, many)};
  }
  Times operator|(Times other) const {
    return {std::min(least, other.least), std::max(most, other.most)};
  }
};

/// Where `count` answers for a term, that stands for the whole of it. Elsewhere the parts are added
/// up. Local functions count at their calls, and what cannot be followed counts as `many`.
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
  /// Keeps the passes linear.
  unsigned fuel = 1000;
  /// How many terms have counted for something.
  unsigned numFound = 0;
  Var *innermostLoop = nullptr;
  /// The arity of each local function, and what a call of it does.
  llvm::SmallDenseMap<Var *, std::pair<size_t, Times>> functions;
};

Times timesUsed(Var *var, Term *term, const EffectAnalysis &effects);

} // namespace fir

#endif
