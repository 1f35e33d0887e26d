// RUN: fir-opt -lower-rec-terms -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// One binding is tied by self-application, with one copy of its body.
// CHECK: let f : integer -> integer =
// CHECK-NEXT:   (\self : ifix (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> integer -> integer)) (\o. o).
// CHECK-NEXT:      (unwrap self) self)
// CHECK-NEXT:     (wrap (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> integer -> integer)) (\o. o)
// CHECK-NEXT:        (\(self : ifix (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> integer -> integer))
// CHECK-NEXT:            (\o. o)) (n : integer). case {integer} n [7, (unwrap self) self 0])) in
// CHECK-NEXT: f 1
let rec f : integer -> integer = \n : integer. case {integer} n [7, f 0] in f 1

// -----

// A plain binding is for another pass.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : integer -> integer = \n : integer. n in
// CHECK-NEXT: f 1
let f : integer -> integer = \n : integer. n in f 1
