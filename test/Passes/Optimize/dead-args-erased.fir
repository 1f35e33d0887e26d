// RUN: fir-opt -erase -dead-args -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Polymorphic recursion needs no delay once types are erased.
// CHECK: let rec f = \n. case n [0, f 0] in
// CHECK-NEXT: f 1
let rec f : forall A. integer -> integer =
          /\A. \n : integer. case {integer} n [0, f {list A} 0] in
f {integer} 1

// -----

// A delay around a failure stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c.
// CHECK-NEXT:   let bad = /\_. error in
// CHECK-NEXT:   case c [0, bad {}]
\c : bool.
  let bad : forall A. integer = /\A. error {integer} in
  case {integer} c [0, bad {integer}]
