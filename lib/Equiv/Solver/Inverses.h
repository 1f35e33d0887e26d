// Operands that give a built-in the result that a model wants of it.

#ifndef FIR_LIB_EQUIV_SOLVER_INVERSES_H
#define FIR_LIB_EQUIV_SOLVER_INVERSES_H

#include "Equiv/Solver/Model.h"

namespace fir::equiv {

/// `operands` are the constants that `call` now has. Changes them, if better ones are known. One
/// becomes null if it can only be chosen once the others are settled.
void aimOperands(Exprs &exprs, Model &model, const Query &query, const Expr *call,
                 MutableArrayRef<const Expr *> operands);

} // namespace fir::equiv

#endif
