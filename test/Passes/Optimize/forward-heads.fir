// RUN: fir-opt -forward=heads -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A result that is called moves to its call.
// CHECK: \(c : bool) (n : integer). case {integer -> integer} c [addInteger 1, \x : integer. x] n
\(c : bool) (n : integer).
  let f : integer -> integer = case {integer -> integer} c [addInteger 1, \x : integer. x] in f n

// -----

// An argument keeps its name.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let x : integer = addInteger n 1 in
// CHECK-NEXT:   addInteger x 2
\n : integer. let x : integer = addInteger n 1 in addInteger x 2
