// RUN: fir-opt -strictify -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// It is used first, and is silent.
// CHECK: \n : integer.
// CHECK-NEXT:   let x : integer = divideInteger 1 n in
// CHECK-NEXT:   addInteger x x
\n : integer. let ~x : integer = divideInteger 1 n in addInteger x x

// -----

// It is used under a condition.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (c : bool).
// CHECK-NEXT:   let ~x : integer = divideInteger 1 n in
// CHECK-NEXT:   case {integer} c [x, 0]
\(n : integer) (c : bool). let ~x : integer = divideInteger 1 n in case {integer} c [x, 0]

// -----

// It logs at each use.
// CHECK-NEXT: // -----
// CHECK-NEXT: let ~x : integer = trace {integer} "m" 1 in
// CHECK-NEXT: addInteger x x
let ~x : integer = trace {integer} "m" 1 in addInteger x x

// -----

// A value is always safe.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let f : integer -> integer = \x : integer. x in
// CHECK-NEXT:   case {integer} c [f 1, 0]
\c : bool. let ~f : integer -> integer = \x : integer. x in case {integer} c [f 1, 0]
