// RUN: fir-opt -target=plutus-1.1 -erase -tie-recursion -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A function is passed to itself.
// CHECK: let f = \f n. case n [7, f f 0] in
// CHECK-NEXT: f f 1
let rec f : integer -> integer = \n : integer. case {integer} n [7, f 0] in f 1

// -----

// A group dispatches on a tag.
// CHECK-NEXT: // -----
// CHECK-NEXT: let dispatch =
// CHECK-NEXT:   \tag.
// CHECK-NEXT:     case tag
// CHECK-NEXT:       [\dispatch n. case n [true, dispatch (constr 1 [dispatch]) 0],
// CHECK-NEXT:        \dispatch n. case n [false, dispatch (constr 0 [dispatch]) 0]] in
// CHECK-NEXT: dispatch (constr 0 [dispatch]) 1
let rec even : integer -> bool = \n : integer. case {bool} n [true, odd 0];
        odd : integer -> bool = \n : integer. case {bool} n [false, even 0] in
even 1

// -----

// With many calls from outside, the knot is tied once.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f = (\f. f f) (\f n. case n [0, f f 0]) in
// CHECK-NEXT: f (f (f 1))
let rec f : integer -> integer = \n : integer. case {integer} n [0, f 0] in f (f (f 1))

// -----

// A plain binding stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f = \n. n in
// CHECK-NEXT: f 1
let f : integer -> integer = \n : integer. n in f 1
