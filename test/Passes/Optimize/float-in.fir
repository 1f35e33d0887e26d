// RUN: fir-opt -float-in -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A pure binding moves to the branch that uses it.
// CHECK: \(n : integer) (c : bool).
// CHECK-NEXT:   case {integer} c
// CHECK-NEXT:     [let x : integer = addInteger n 1 in
// CHECK-NEXT:      addInteger x x,
// CHECK-NEXT:      0]
\(n : integer) (c : bool).
  let x : integer = addInteger n 1 in
  case {integer} c [addInteger x x, 0]

// -----

// One that can fail stays in front of the condition.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (c : bool).
// CHECK-NEXT:   let x : integer = divideInteger 1 n in
// CHECK-NEXT:   case {integer} c [addInteger x x, 0]
\(n : integer) (c : bool).
  let x : integer = divideInteger 1 n in
  case {integer} c [addInteger x x, 0]

// -----

// Nothing moves into a function.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let x : integer = addInteger n 1 in
// CHECK-NEXT:   \y : integer. addInteger x y
\n : integer. let x : integer = addInteger n 1 in \y : integer. addInteger x y
