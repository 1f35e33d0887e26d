// RUN: fir-opt -target=plutus-1.1 -erase -tie-recursion -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A function is passed to itself.
// CHECK: let f = \f n. case n [7, f f 0] in
// CHECK-NEXT: f f 1
let rec f : integer -> integer = \n : integer. case {integer} n [7, f 0] in f 1

// -----

// In a small group, each member is passed the later ones that it needs.
// CHECK-NEXT: // -----
// CHECK-NEXT: let even = \odd n. case n [true, odd odd 0] in
// CHECK-NEXT: let odd = \odd n. case n [false, even odd 0] in
// CHECK-NEXT: even odd 1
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

// -----

// A large group dispatches on a tag.
// CHECK-NEXT: // -----
// CHECK-NEXT: let dispatch =
// CHECK-NEXT:   \tag.
// CHECK-NEXT:     case tag
// CHECK-NEXT:       [\dispatch n.
// CHECK-NEXT:          case n
// CHECK-NEXT:            [0,
// CHECK-NEXT:             dispatch (constr 1 [dispatch]) 0],
// CHECK-NEXT:        \dispatch n.
// CHECK-NEXT:          case n
// CHECK-NEXT:            [1,
// CHECK-NEXT:             dispatch (constr 2 [dispatch]) 0],
// CHECK-NEXT:        \dispatch n.
// CHECK-NEXT:          case n
// CHECK-NEXT:            [2,
// CHECK-NEXT:             dispatch (constr 3 [dispatch]) 0],
// CHECK-NEXT:        \dispatch n.
// CHECK-NEXT:          case n
// CHECK-NEXT:            [3,
// CHECK-NEXT:             dispatch (constr 4 [dispatch]) 0],
// CHECK-NEXT:        \dispatch n.
// CHECK-NEXT:          case n
// CHECK-NEXT:            [4,
// CHECK-NEXT:             dispatch (constr 5 [dispatch]) 0],
// CHECK-NEXT:        \dispatch n.
// CHECK-NEXT:          case n
// CHECK-NEXT:            [5,
// CHECK-NEXT:             dispatch (constr 0 [dispatch]) 0]] in
// CHECK-NEXT: dispatch (constr 0 [dispatch]) 1
let rec a : integer -> integer = \n : integer. case {integer} n [0, b 0];
        b : integer -> integer = \n : integer. case {integer} n [1, c 0];
        c : integer -> integer = \n : integer. case {integer} n [2, d 0];
        d : integer -> integer = \n : integer. case {integer} n [3, e 0];
        e : integer -> integer = \n : integer. case {integer} n [4, f 0];
        f : integer -> integer = \n : integer. case {integer} n [5, a 0] in
a 1
