// RUN: fir-opt -merge-jumps -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Every branch that returns ends by calling j.
// CHECK: \n : integer.
// CHECK-NEXT:   let x : integer = case {integer} n [5, divideInteger 1 n, error {integer}] in
// CHECK-NEXT:   trace {integer} "j" (addInteger x x)
\n : integer. let j : integer -> integer = \x : integer. trace {integer} "j" (addInteger x x) in
  case {integer} n [j 5, j (divideInteger 1 n), error {integer}]

// -----

// One branch does not.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let j : integer -> integer = \x : integer. trace {integer} "j" (addInteger x x) in
// CHECK-NEXT:   case {integer} n [j 5, j n, 0]
\n : integer. let j : integer -> integer = \x : integer. trace {integer} "j" (addInteger x x) in
  case {integer} n [j 5, j n, 0]

// -----

// One call is not the end.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let j : integer -> integer = \x : integer. trace {integer} "j" (addInteger x x) in
// CHECK-NEXT:   case {integer} n [j 5, j (j n)]
\n : integer. let j : integer -> integer = \x : integer. trace {integer} "j" (addInteger x x) in
  case {integer} n [j 5, j (j n)]
