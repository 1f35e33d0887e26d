// How much work a term is. Having no effect is not enough for a term to be evaluated early or
// twice: a pure call may take any time, or meet one of Cardano's caps.

#ifndef FIR_TRANSFORM_WORK_H
#define FIR_TRANSFORM_WORK_H

#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {

/// Whether evaluating the term only makes closures and constructors and takes them apart, in a few
/// steps. It then has no effect either. A call of `waiting` counts as cheap too: that is for a function
/// which is about to get more parameters.
bool isCheap(Term *term, const OccurrenceAnalysis &occurrences, const EffectAnalysis &effects,
             Var *waiting = nullptr);

} // namespace fir

#endif
