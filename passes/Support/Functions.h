// Let-bound functions with all of their calls, for the passes that change how they are called.

#ifndef FIR_PASSES_SUPPORT_FUNCTIONS_H
#define FIR_PASSES_SUPPORT_FUNCTIONS_H

#include "Support/Forms.h"

#include "llvm/ADT/SmallBitVector.h"

namespace fir {

/// The run of lambdas and type abstractions that a function starts with.
struct Signature {
  explicit Signature(Term *function);

  size_t size() const { return binders.size(); }
  /// Null for a type abstraction.
  Var *param(size_t index) const {
    return isa<Lam>(binders[index]) ? cast<Lam>(binders[index])->param : nullptr;
  }
  Term *&body() const { return bodyOf(binders.back()); }
  /// Whether it binds a type variable, on which the types of other parameters may depend.
  bool isPolymorphic() const;

  /// Takes the function apart: the binders that are not `dropped`, around `inner`.
  Term *without(const llvm::SmallBitVector &dropped, Term *inner) const;
  /// The type that has, if the function had type `function` and is not polymorphic.
  Type typeWithout(Types &types, const llvm::SmallBitVector &dropped, Type function) const;

  SmallVector<Term *, 4> binders;
};

/// The arguments of a call, but for those at the `dropped` positions.
SmallVector<Term *> argsWithout(Apply *call, const llvm::SmallBitVector &dropped);

/// Whether the function calls a parameter, or a part of one, with that very parameter. This is how
/// a program loops without `let rec`.
bool appliesParameterToItself(Term *function);

struct Function {
  struct Call {
    Apply *apply;
    /// It is inside the function's own right-hand side.
    bool isRecursive;
  };

  Var *var() const { return binding->var; }

  Binding *binding;
  /// The `Let` or `LetRec`.
  Term *let;
  SmallVector<Call, 2> calls{};
  /// It is used other than by a call: anywhere, and inside itself.
  bool escapes = false;
  bool escapesInside = false;
};

/// The strict bindings of abstractions, in the order in which their definitions end.
std::vector<Function> findFunctions(Module &module);

} // namespace fir

#endif
