// RUN: fir-opt -lower-lazy -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Each use forces a thunk.
// CHECK: let x : forall dead. integer = /\dead. trace {integer} "m" 1 in
// CHECK-NEXT: addInteger (x {unit}) (x {unit})
let ~x : integer = trace {integer} "m" 1 in addInteger x x

// -----

// A strict binding stays as it is.
// CHECK-NEXT: // -----
// CHECK-NEXT: let x : integer = 1 in
// CHECK-NEXT: x
let x : integer = 1 in x
