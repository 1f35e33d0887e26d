// What the reader of classic Plutus IR refuses.
// RUN: fir-opt -split-input-file -verify-diagnostics %s

// Uniques tell names apart.
// expected-error @below {{unknown variable 'x-2'}}
(lam x-1 (con integer) x-2)

// -----

// An unknown form.
// expected-error @below {{expected a form of Plutus IR}}
(delay (con integer 1))

// -----

// An unknown built-in.
// expected-error @below {{the name of a built-in function}}
(builtin addInt)

// -----

// An unknown version.
// expected-error @below {{unknown Plutus Core version}}
(program 2.0.0 (con integer 1))

// -----

// A constructor's result.
// expected-error @below {{'C' has the wrong result type}}
(let (nonrec) (datatypebind (datatype (tyvardecl D (type)) m (vardecl C (con integer)))) C)

// -----

// Recursion in a plain let.
// expected-error @below {{'D' is used in its own definition}}
(let (nonrec) (datatypebind (datatype (tyvardecl D (type)) m (vardecl C (fun D D)))) C)

// -----

// A datatype's kind.
// expected-error @below {{does not match its parameters}}
(let (nonrec) (datatypebind (datatype (tyvardecl D (type)) (tyvardecl a (type)) m)) m)

// -----

// Readable PIR, as a let.
// expected-error @below {{"readable" PIR}}
let !x : integer = 1 in x

// -----

// Readable PIR, with a header.
// expected-error @below {{dump-pir}}
program 1.1.0 (\(x : integer) -> x)

// -----

// Readable PIR, as a lambda.
// expected-error @below {{"readable" PIR}}
\(x : integer) -> x

// -----

// Readable PIR, recursive.
// expected-error @below {{"readable" PIR}}
(letrec data Nat | Nat_match where Z : Nat in Z)
