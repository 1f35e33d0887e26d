// RUN: fir-opt -split-lets -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Each path has one use.
// CHECK: \(n : integer) (c : bool). case {integer} c [divideInteger n n, addInteger 1 (divideInteger n n)]
\(n : integer) (c : bool). let x : integer = divideInteger n n in case {integer} c [x, addInteger 1 x]

// -----

// One path has two.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (c : bool).
// CHECK-NEXT:   let x : integer = addInteger n n in
// CHECK-NEXT:   case {integer} c [x, addInteger x x]
\(n : integer) (c : bool). let x : integer = addInteger n n in case {integer} c [x, addInteger x x]

// -----

// A path without a use would lose the failure.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (c : bool).
// CHECK-NEXT:   let x : integer = divideInteger n n in
// CHECK-NEXT:   case {integer} c [x, case {integer} n [0, x]]
\(n : integer) (c : bool). let x : integer = divideInteger n n in case {integer} c [x, case {integer} n [0, x]]

// -----

// The trace would come before the failure.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (c : bool).
// CHECK-NEXT:   let x : integer = divideInteger n n in
// CHECK-NEXT:   case {integer} c [x, addInteger (trace {integer} "a" 1) x]
\(n : integer) (c : bool). let x : integer = divideInteger n n in case {integer} c [x, addInteger (trace {integer} "a" 1) x]
