// The places where a term gives its result: beneath its lets, in the branches of its `case`s.

#ifndef FIR_TRANSFORM_ENDS_H
#define FIR_TRANSFORM_ENDS_H

#include "fir/Analysis/Effects.h"
#include "fir/Transform/Forms.h"

namespace fir {

constexpr Effects anyEffects{Effects::Returns | Effects::Fails | Effects::Logs |
                             Effects::LogsAndReturns};

struct Ends {
  /// Gives up if the way to the ends has more than a few hundred nodes.
  static std::optional<Ends> of(Term *&term, const EffectAnalysis &effects);

  /// Prepares for the returning ends to be replaced by code of type `to`, with any effects. A
  /// failing end needs that type too, so that even erased code stays typable.
  void retype(Builder &b, EffectAnalysis &effects, Type from, Type to) const;

  SmallVector<Term **> returning;
  SmallVector<Term **> failing;
  /// The lets and `case`s that lead to the ends, outermost first.
  SmallVector<Term *> way;
};

/// Whether the term is a `case` whose ends all make a `constr`. Another `case` on its result can then
/// be decided at each of them.
bool choosesConstructor(Term *term, const EffectAnalysis &effects);

} // namespace fir

#endif
