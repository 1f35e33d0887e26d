// Let-bound functions with all of their calls, for the passes that change how they are called.

#ifndef FIR_TRANSFORM_FUNCTIONS_H
#define FIR_TRANSFORM_FUNCTIONS_H

#include "fir/Transform/Forms.h"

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
  /// Null for a lambda, and for a delay.
  TyVar *typeParam(size_t index) const {
    return isa<TyLam>(binders[index]) ? cast<TyLam>(binders[index])->param : nullptr;
  }
  /// `size()` if `var` is not a parameter.
  size_t positionOf(const Var *var) const;
  /// The arguments that pass the parameters on.
  SmallVector<Term *> asArguments(Builder &b) const;
  /// Whether `arg` just passes on the parameter at `index`.
  bool isPassedOn(size_t index, Term *arg) const;
  /// The type of the body, if the function has type `function`.
  Type resultType(Builder &b, Type function) const;

  /// Puts the binders that are not `dropped` around `inner`. This reuses them, and so destroys the function.
  Term *without(const llvm::SmallBitVector &dropped, Term *inner) const;
  /// The type of what `without` gives, if `inner` has type `result`. Dropped type parameters are free in it.
  Type typeWithout(Types &types, const llvm::SmallBitVector &dropped, Type result) const;

  SmallVector<Term *, 4> binders;
};

/// Fresh binders for the first parameters of a function type, and the arguments that pass them on.
struct Expansion {
  Expansion(Builder &b, Type function, size_t count);
  /// For erased code: a delay for each of the arguments that is a force, and otherwise a lambda.
  Expansion(Builder &b, ArrayRef<Term *> like);

  Term *around(Term *body) const;

  SmallVector<Term *, 4> binders;
  SmallVector<Term *, 4> args;
};

/// The calls whose functions have lost parameters, each with what it is to become.
class Redirections {
public:
  struct Change {
    Var *callee;
    /// The positions of the arguments that go.
    llvm::SmallBitVector dropped;
    /// Whether the callee is a thunk, which is forced first.
    bool isDelayed = false;
  };

  void add(Apply *call, Change change) { changes[call] = std::move(change); }
  /// The new call, if `term` is one of those.
  Term *redirect(Builder &b, const Thunks &thunks, Term *term) const {
    return isa<Apply>(term) ? redirectCall(b, thunks, cast<Apply>(term)) : nullptr;
  }

private:
  Term *redirectCall(Builder &b, const Thunks &thunks, Apply *call) const;

  DenseMap<Term *, Change> changes;
};

/// Whether the function calls a parameter, or a part of one, with that very parameter. This is how
/// a program loops without `let rec`.
bool appliesParameterToItself(Term *function);

struct Function {
  struct Call {
    Apply *apply;
    /// For a call from inside the function's own `let rec`, the member that makes it. Otherwise null.
    Binding *member;
  };

  Var *var() const { return binding->var; }
  /// Whether it may lose these parameters. With types, a recursive function that starts with a
  /// lambda must go on doing so, or the work of `-thunk-rec` would be undone.
  bool canLose(const Signature &signature, const llvm::SmallBitVector &dropped) const;

  Binding *binding;
  /// The `Let` or `LetRec`.
  Term *let;
  SmallVector<Call, 2> calls{};
  /// It is used other than by a call.
  bool escapes = false;
  /// The members of its own `let rec` that use it other than by a call.
  SmallVector<Binding *, 0> escapesInto{};
};

/// Every function that a strict `let` or `let rec` binds, inner ones first. Change a call in place, or
/// replace it with `rewrite`.
std::vector<Function> findFunctions(Module &module);

} // namespace fir

#endif
