// RUN: fir-opt -target=plutus-1.1 -erase -trim-failures -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A last branch that fails is left out, and a message needs no let.
// CHECK: \n. case n [trace {} "no" (/\_. error) {}, 1]
\n : integer.
  case {integer} n
    [let u : unit = trace {unit} "no" () in
     error {integer},
     1,
     error {integer}]

// -----

// An earlier branch must keep its place.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c. case c [error, 1]
\c : bool. case {integer} c [error {integer}, 1]

// -----

// What is evaluated before failing still is.
// CHECK-NEXT: // -----
// CHECK-NEXT: \f.
// CHECK-NEXT:   let x = f 1 in
// CHECK-NEXT:   error
\f : integer -> integer. let x : integer = f 1 in error {integer}
