// Figures 4 to 6, one rule at a time.
// RUN: fir-opt -split-input-file -verify-diagnostics %s

// T-Var
// expected-error @below {{unknown variable 'lenght'; did you mean 'length'?}}
\length : integer. lenght

// -----

// T-App
// expected-error @below {{the argument has the wrong type}}
addInteger 1 "two"

// -----

// T-App: not a function.
// expected-error @below {{no function}}
1 2

// -----

// T-App: a type must come first.
// expected-error @below {{a type argument is missing}}
headList 1

// -----

// T-TApp: not polymorphic.
// expected-error @below {{not polymorphic}}
addInteger {integer}

// -----

// T-TApp: the kind.
// expected-error @below {{expected: * => *}}
(/\(F :: * => *). 1) {integer}

// -----

// T-TAbs: the variable is abstract.
// expected-error @below {{found:    A}}
/\A. \x : A. addInteger x

// -----

// T-Wrap
// expected-error @below {{the wrapped term has the wrong type}}
wrap (\(R :: * => *) A. A) integer true

// -----

// T-Unwrap
// expected-error @below {{cannot be unwrapped}}
unwrap 1

// -----

// W-Term
// expected-error @below {{the bound term has the wrong type}}
let x : bool = 1 in x

// -----

// W-Type
// expected-error @below {{the type 'list' has the wrong kind}}
let T = list in 1

// -----

// W-Con
// expected-error @below {{the type 'list' has the wrong kind}}
let data D = (C(list)) with m in 1

// -----

// T-Let: bindings do not see each other.
// expected-error @below {{unknown variable 'a'}}
let a : integer = 1; b : integer = a in b

// -----

// T-Let: nor does a datatype see itself.
// expected-error @below {{unknown type 'D'}}
let data D = (C(D)) with m in 1

// -----

// T-Let: a type binding is opaque.
// expected-error @below {{expected: T}}
let T = integer in (\x : T. x) 1

// -----

// But it is replaced in the type of its let.
(let T = integer in \x : T. x) 1

// -----

// A datatype may escape into the program's type.
let data D = (C()) with m in C

// -----

// But no type outside its let can name it.
// expected-error @below {{the datatype 'D' escapes}}
let x : integer = (\y : integer. y) (let data D = (C()) with m in C) in x

// -----

// T-LetRec: bindings see each other.
let rec a : integer = b; b : integer = 1 in a

// -----

// A recursive type binding leaves its let no type.
// expected-error @below {{'T' is defined in terms of itself}}
let rec T = T -> T in \x : T. x

// -----

// Two types with one name.
// expected-error @below {{Two different types have one name}}
let data D = (A()) with m in let x : D = A in let data D = (B()) with n in n x

// -----

// Q-Beta, Q-App and Q-Abs.
\x : (\(F :: * => *). F integer) (\A. A -> A). addInteger (x 1)

// -----

// Q-All: names do not matter.
let f : forall A. A -> A = /\B. \x : B. x in f

// -----

// Q-All: kinds do.
// expected-error @below {{the bound term has the wrong type}}
let f : forall A. integer = /\(B :: * => *). 1 in f

// -----

// Substitution does not capture.
// expected-error @below {{expected: B}}
/\B. (/\A B. \(x : A) (y : B). x) {B} {integer} 1
