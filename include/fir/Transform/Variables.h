// The variables that a term needs, and putting terms in their place.

#ifndef FIR_TRANSFORM_VARIABLES_H
#define FIR_TRANSFORM_VARIABLES_H

#include "fir/IR/Context.h"

namespace fir {

/// The term variables that `term` uses and does not bind, in the order of their first use.
SmallVector<Var *> freeVariables(Term *term);

/// Marks every variable that `term` uses. A pass that copies the term can so remember which counts of
/// `OccurrenceAnalysis` have become too low.
void markUses(Term *term, VarMap<bool> &marks);

/// Replaces each use of `var` in `term` by a copy of `value`, and returns how many there were. No
/// variable can be captured, since binders are unique. Each copy is evaluated where it stands, so this
/// keeps behaviour only if `value` has no effect.
size_t substitute(Context &context, Term *&term, Var *var, Term *value);

} // namespace fir

#endif
