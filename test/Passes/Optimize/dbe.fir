// RUN: fir-opt -dbe -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// An unused value goes, and so does what only it needed.
// CHECK: \n : integer. n
\n : integer. let a : integer = addInteger n 1 in let b : integer = addInteger a 1 in n

// -----

// An unused binding that can fail stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let unused : integer = divideInteger 1 n in
// CHECK-NEXT:   7
\n : integer. let unused : integer = divideInteger 1 n in 7

// -----

// Division by a constant other than zero cannot fail.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer. 7
\n : integer. let unused : integer = divideInteger n 2 in 7

// -----

// An unused binding that logs stays, with what it needs.
// CHECK-NEXT: // -----
// CHECK-NEXT: let m : string = "m" in
// CHECK-NEXT: let unused : integer = trace {integer} m 1 in
// CHECK-NEXT: 7
let m : string = "m" in let unused : integer = trace {integer} m 1 in 7

// -----

// An unused call of a recursive function may loop, so it stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let rec f : integer -> integer = \x : integer. case {integer} x [0, f 0] in
// CHECK-NEXT:   let unused : integer = f n in
// CHECK-NEXT:   7
\n : integer.
  let rec f : integer -> integer = \x : integer. case {integer} x [0, f 0] in
  let unused : integer = f n in
  7

// -----

// A lazy binding is never evaluated if it is unused.
// CHECK-NEXT: // -----
// CHECK-NEXT: 7
let ~unused : integer = error {integer} in 7

// -----

// An effect inside a dead function is dead too.
// CHECK-NEXT: // -----
// CHECK-NEXT: 7
let f : integer -> integer = \x : integer. let y : integer = error {integer} in x in 7

// -----

// A dead cycle goes.
// CHECK-NEXT: // -----
// CHECK-NEXT: 7
let rec f : integer -> integer = \x : integer. g x;
        g : integer -> integer = \x : integer. f x in
7

// -----

// Dead members of a group go, and a member that fails stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let rec f : integer -> integer = \x : integer. x;
// CHECK-NEXT:           v : integer = divideInteger 1 n in
// CHECK-NEXT:   f 1
\n : integer.
  let rec f : integer -> integer = \x : integer. x;
          dead : integer -> integer = \x : integer. f x;
          v : integer = divideInteger 1 n in
  f 1

// -----

// Types and datatypes go when nothing mentions them.
// CHECK-NEXT: // -----
// CHECK-NEXT: 7
let T = integer in let data D = (C(T)) with m in 7

// -----

// A type lives through a constructor that is never used.
// CHECK-NEXT: // -----
// CHECK-NEXT: let T :: * = integer in
// CHECK-NEXT: let data D = (C(T), E()) with m in
// CHECK-NEXT: (\d : D. 7) E
let T = integer in let data D = (C(T), E()) with m in (\d : D. 7) E

// -----

// A partial application does nothing yet.
// CHECK-NEXT: // -----
// CHECK-NEXT: 7
let p : integer -> integer = divideInteger 1 in 7
