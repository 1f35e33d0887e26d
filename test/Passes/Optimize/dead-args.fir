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

// A delay takes the place of the last parameter, to keep the body from running early.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let f : forall dead. integer = /\dead. error {integer} in
// CHECK-NEXT:   case {integer} c [0, f {unit}]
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

// -----

// A type parameter goes if the function's type does not mention it.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : forall A. A -> A = /\A. \x : A. x in
// CHECK-NEXT: f {integer} 1
let f : forall A B. A -> A = /\A B. \x : A. x in f {integer} {bool} 1

// -----

// A recursive function keeps its first lambda, as -thunk-rec left it.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec f : unit -> integer = \u : unit. f () in
// CHECK-NEXT: \c : bool. case {integer} c [0, f ()]
let rec f : unit -> integer = \u : unit. f () in \c : bool. case {integer} c [0, f ()]
