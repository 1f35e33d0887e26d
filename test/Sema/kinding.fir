// Figure 2, one rule at a time.
// RUN: fir-opt -split-input-file -verify-diagnostics %s

// K-TVar: a type must be in scope.
// expected-error @below {{unknown type 'A'}}
\x : A. x

// -----

// K-App: only a type function takes an argument.
// expected-error @below {{has kind *, so it takes no argument}}
\x : integer bool. x

// -----

// K-App: the argument must have its kind.
// expected-error @below {{the type 'list' has the wrong kind}}
\x : list list. x

// -----

// K-Arrow
// expected-error @below {{the type 'list' has the wrong kind}}
\x : list -> integer. x

// -----

// K-All, with the user's name for the bound variable.
// expected-error @below {{the type 'Box' has the wrong kind}}
\x : forall (Box :: * => *). Box. x

// -----

// K-Abs: a type function classifies no term.
// expected-error @below {{expected: *}}
\x : \A. A. x

// -----

// K-Ifix
// expected-error @below {{expected: (* => *) => * => *}}
\x : ifix (\A. A) integer. x

// -----

// The fields of a sum.
// expected-error @below {{the type 'list' has the wrong kind}}
\x : sop [integer, list]. x

// -----

// Higher kinds are accepted.
/\(F :: (* => *) => *) (G :: * => *). \x : F (\A. G (G A)). x
