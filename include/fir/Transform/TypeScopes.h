// Where a new binding can go so that the type variables which it mentions are in scope.

#ifndef FIR_TRANSFORM_TYPESCOPES_H
#define FIR_TRANSFORM_TYPESCOPES_H

#include "fir/IR/Context.h"

namespace fir {

class TypeScopes {
public:
  explicit TypeScopes(Module &module);

  /// The outermost place that sees all variables of `type`, and splits no function's parameters.
  Term *&outermostFor(Type type) const;

private:
  Module &module;
  /// The `let` or abstraction whose body is the scope, and its position in the program.
  DenseMap<TyVar *, std::pair<Term *, size_t>> binders;
};

} // namespace fir

#endif
