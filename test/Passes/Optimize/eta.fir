// RUN: fir-opt -eta -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A lambda that only passes its parameter on goes.
// CHECK: addInteger
\(x : integer) (y : integer). addInteger x y

// -----

// Here that would log before the call.
// CHECK-NEXT: // -----
// CHECK-NEXT: \x : integer. trace {integer -> integer} "m" (addInteger 1) x
\x : integer. trace {integer -> integer} "m" (addInteger 1) x

// -----

// A branch is applied at once, so there it may.
// CHECK-NEXT: // -----
// CHECK-NEXT: \p : sop [integer]. case {integer} p [trace {integer -> integer} "m" (addInteger 1)]
\p : sop [integer].
  case {integer} p [\x : integer. trace {integer -> integer} "m" (addInteger 1) x]

// -----

// A recursive function must stay a lambda.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec f : integer -> integer = \x : integer. f x in
// CHECK-NEXT: 1
let rec f : integer -> integer = \x : integer. f x in 1
