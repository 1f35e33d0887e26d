// RUN: fir-opt -merge-functions -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Equal functions become one.
// CHECK: \n : integer.
// CHECK-NEXT:   let f : integer -> integer = \x : integer. addInteger x n in
// CHECK-NEXT:   f (f 1)
\n : integer.
  let f : integer -> integer = \x : integer. addInteger x n in
  let g : integer -> integer = \y : integer. addInteger y n in
  f (g 1)

// -----

// These differ in a free variable.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (m : integer).
// CHECK-NEXT:   let f : integer -> integer = \x : integer. addInteger x n in
// CHECK-NEXT:   let g : integer -> integer = \y : integer. addInteger y m in
// CHECK-NEXT:   f (g 1)
\(n : integer) (m : integer).
  let f : integer -> integer = \x : integer. addInteger x n in
  let g : integer -> integer = \y : integer. addInteger y m in
  f (g 1)

// -----

// Recursive ones are equal up to their own names.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec f : integer -> integer = \x : integer. case {integer} x [0, f 0] in
// CHECK-NEXT: f (f 1)
let rec f : integer -> integer = \x : integer. case {integer} x [0, f 0] in
let rec g : integer -> integer = \x : integer. case {integer} x [0, g 0] in
f (g 1)
