// RUN: fir-opt -forward -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A binding that is used at once moves to its use.
// CHECK: \n : integer. addInteger (divideInteger 1 n) 1
\n : integer. let x : integer = divideInteger 1 n in addInteger x 1

// -----

// Two failures may swap.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer. addInteger (divideInteger 2 n) (divideInteger 1 n)
\n : integer.
  let x : integer = divideInteger 1 n in
  let y : integer = divideInteger 2 n in
  addInteger y x

// -----

// A failure does not pass a log.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let x : integer = divideInteger 1 n in
// CHECK-NEXT:   addInteger (trace {integer} "m" 1) x
\n : integer.
  let x : integer = divideInteger 1 n in
  let y : integer = trace {integer} "m" 1 in
  addInteger y x

// -----

// A failure does not move under a condition.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (c : bool).
// CHECK-NEXT:   let x : integer = divideInteger 1 n in
// CHECK-NEXT:   case {integer} c [x, 0]
\(n : integer) (c : bool). let x : integer = divideInteger 1 n in case {integer} c [x, 0]

// -----

// Work does not move into a function.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let x : integer = addInteger n n in
// CHECK-NEXT:   \y : integer. x
\n : integer. let x : integer = addInteger n n in \y : integer. x
