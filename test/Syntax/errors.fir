// What the reader of the paper's notation refuses.
// RUN: fir-opt -split-input-file -verify-diagnostics %s

// A missing body.
// expected-error @below {{expected a term, found ')'}}
(let x : integer = 1 in )

// -----

// A missing type.
// expected-error @below {{a term binding needs a type}}
let x = 1 in x

// -----

// A parameter's type.
// expected-error @below {{expected ':' and the parameter's type}}
\x. x

// -----

// Text after the term.
// expected-error @below {{expected the end of the input}}
1 )

// -----

// A missing `in`.
// expected-error @below {{expected ';' or 'in'}}
let x : integer = 1 ]

// -----

// One name twice.
// expected-error @below {{'x' is bound twice}}
let rec x : integer = 1; x : integer = 2 in x

// -----

// One constructor twice.
// expected-error @below {{'C' is bound twice}}
let data D = (C(), C()) with m in 1

// -----

// An open string.
// expected-error @below {{this string is never closed}}
"abc

// -----

// An unknown escape.
// expected-error @below {{unknown escape}}
"\q"

// -----

// Half a byte.
// expected-error @below {{even number of hexadecimal digits}}
#abc

// -----

// A number with letters.
// expected-error @below {{decimal digits alone}}
12ab

// -----

// Curly quotes.
// expected-error @below {{strings take straight quotes}}
“text”

// -----

// A constant of the wrong form.
// expected-error @below {{expected an integer}}
con {list integer} [true]

// -----

// A constant of no built-in type.
// expected-error @below {{made of built-in types}}
con {integer -> integer} 1

// -----

// A value out of order.
// expected-error @below {{ascending keys}}
con {value} [(#02, [(#, 1)]), (#01, [(#, 1)])]

// -----

// A Data tag that the chain cannot have.
// expected-error @below {{from 0 to 2^64 - 1}}
con {data} (Constr -1 [])

// -----

// A short point.
// expected-error @below {{has 48 bytes}}
con {bls12_381_G1_element} 0x00
