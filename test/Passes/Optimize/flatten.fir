// RUN: fir-opt -flatten -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Results get names, in the order of evaluation.
// CHECK: \n : integer.
// CHECK-NEXT:   let t : integer = trace {integer} "a" n in
// CHECK-NEXT:   let y : integer = 2 in
// CHECK-NEXT:   let t_1 : integer = trace {integer} "b" y in
// CHECK-NEXT:   addInteger t t_1
\n : integer. addInteger (trace {integer} "a" n) (let y : integer = 2 in trace {integer} "b" y)

// -----

// An unknown function may log after its first argument, so the second stays behind that.
// CHECK-NEXT: // -----
// CHECK-NEXT: \f : integer -> integer -> integer.
// CHECK-NEXT:   let t : integer = trace {integer} "a" 1 in
// CHECK-NEXT:   f t (trace {integer} "b" 2)
\f : integer -> integer -> integer. f (trace {integer} "a" 1) (trace {integer} "b" 2)

// -----

// Nothing leaves a branch or a lambda.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   case {integer} c
// CHECK-NEXT:     [let t : integer = divideInteger 1 0 in
// CHECK-NEXT:      addInteger t 1,
// CHECK-NEXT:      2]
\c : bool. case {integer} c [addInteger (divideInteger 1 0) 1, 2]

// -----

// Nothing leaves a type binding.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : integer -> integer =
// CHECK-NEXT:   let T :: * = integer in
// CHECK-NEXT:   \x : T. x in
// CHECK-NEXT: f 1
let f : integer -> integer = (let T = integer in \x : T. x) in f 1
