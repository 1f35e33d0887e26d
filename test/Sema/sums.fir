// Sums of products, and `case` on constants.
// RUN: fir-opt -split-input-file -verify-diagnostics %s

// Not a sum.
// expected-error @below {{'constr' cannot make this type}}
constr {integer} 0 []

// -----

// The tag.
// expected-error @below {{the tag 1 is out of range}}
constr {sop []} 1 []

// -----

// The number of fields.
// expected-error @below {{wrong number of fields: expected 1, found 0}}
constr {sop [integer]} 0 []

// -----

// A field's type.
// expected-error @below {{the field has the wrong type}}
constr {sop [integer]} 0 [true]

// -----

// Every alternative needs a branch.
// expected-error @below {{wrong number of branches: expected 2, found 1}}
\s : sop [] []. case {integer} s [1]

// -----

// A branch takes the fields.
// expected-error @below {{expected: bool -> integer}}
\s : sop [bool]. case {integer} s [1]

// -----

// A bool has one branch or two.
// expected-error @below {{expected 1 or 2, found 3}}
case {integer} true [1, 2, 3]

// -----

// A unit has one.
// expected-error @below {{expected 1, found 2}}
case {integer} () [1, 2]

// -----

// A list's first branch takes its head and tail.
// expected-error @below {{expected: integer -> list integer -> bool}}
\xs : list integer. case {bool} xs [true, false]

// -----

// A string cannot be examined.
// expected-error @below {{'case' cannot examine this term}}
case {integer} "a" [1]

// -----

// An integer has any number.
case {integer} 0 []
