// Fixpoints of types at any kind, from `ifix` (section 3.1).

#ifndef FIR_PASSES_LOWER_FIXPOINT_H
#define FIR_PASSES_LOWER_FIXPOINT_H

#include "fir/IR/Builder.h"

namespace fir {

/// Any kind K is a retract of (K => *) => *, where `ifix` takes fixpoints:
///
///   phi = \x. \f. f x      psi = \w. \a... w (\o. o a...)      fix F = psi (ifix (phi . F . psi))
class Fixpoint {
public:
  /// `functional` has kind K => K.
  Fixpoint(Builder &b, Type functional);

  /// `fix F args...`, where the arguments bring it to kind *.
  Type applied(ArrayRef<Type> args) const { return b.types.ifix(pattern, index(args)); }
  /// `fix F`, of kind K.
  Type type() const;
  /// From `F (fix F) args...` to `fix F args...`. A plain `unwrap` goes back.
  Term *wrap(ArrayRef<Type> args, Term *value) const { return b.wrap(pattern, index(args), value); }

private:
  /// `\o. o args...`
  Type index(ArrayRef<Type> args) const;
  /// psi w, where `w` applies itself to an index.
  Type retract(function_ref<Type(Type)> w) const;

  Builder &b;
  Kind kind;
  Type pattern;
};

/// `Self A = fix (\S. S -> A)`: the values that can be applied to themselves (section 4.2).
class Self {
public:
  Self(Builder &b, Type result);

  Type type() const { return selfType; }
  /// `self (\s. body)`
  Term *make(Var *s, Term *body) const { return fixpoint.wrap({}, b.lam(s, body)); }
  /// `unself s s`
  Term *selfApply(Var *s) const { return b.apply(b.unwrap(b.ref(s)), b.ref(s)); }
  /// `selfApply (self (\s. body))`, with one copy of the body.
  Term *tie(Var *s, Term *body) const;

private:
  Builder &b;
  Fixpoint fixpoint;
  Type selfType;
};

} // namespace fir

#endif
