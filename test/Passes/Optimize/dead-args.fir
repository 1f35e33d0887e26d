// RUN: fir-opt -dead-args -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// An unused parameter goes.
// CHECK: \n : integer.
// CHECK-NEXT:   let f : integer -> integer = \x : integer. x in
// CHECK-NEXT:   f n
\n : integer. let f : integer -> integer -> integer = \(x : integer) (y : integer). x in f n 1

// -----

// Its argument's effect must not.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let f : integer -> integer -> integer = \(x : integer) (y : integer). x in
// CHECK-NEXT:   f n (divideInteger 1 n)
\n : integer.
  let f : integer -> integer -> integer = \(x : integer) (y : integer). x in
  f n (divideInteger 1 n)

// -----

// The last parameter keeps the body from running early.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let f : unit -> integer = \u : unit. error {integer} in
// CHECK-NEXT:   case {integer} c [0, f ()]
\c : bool. let f : unit -> integer = \u : unit. error {integer} in case {integer} c [0, f ()]

// -----

// A function that is passed on keeps its type.
// CHECK-NEXT: // -----
// CHECK-NEXT: \k : (integer -> integer -> integer) -> integer.
// CHECK-NEXT:   let f : integer -> integer -> integer = \(x : integer) (y : integer). x in
// CHECK-NEXT:   k f
\k : (integer -> integer -> integer) -> integer.
  let f : integer -> integer -> integer = \(x : integer) (y : integer). x in
  k f
