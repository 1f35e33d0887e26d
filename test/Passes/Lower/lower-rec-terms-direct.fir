// RUN: fir-opt -lower-rec-terms=scheme=direct -verify-roundtrip -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A function takes itself, even if it starts with a type abstraction.
// CHECK: let f : ifix (\(R :: * => *) A. R A -> A) (forall A. integer -> integer) =
// CHECK-NEXT:   wrap (\(R :: * => *) A. R A -> A) (forall A. integer -> integer)
// CHECK-NEXT:     (\f : ifix (\(R :: * => *) A. R A -> A) (forall A. integer -> integer). /\A. \n : integer.
// CHECK-NEXT:        case {integer} n [7, (unwrap f) f {A} 0]) in
// CHECK-NEXT: (unwrap f) f {unit} 1
let rec f : forall A. integer -> integer = /\A. \n : integer. case {integer} n [7, f {A} 0] in f {unit} 1

// -----

// A member that does not call itself does not take itself.
// CHECK-NEXT: // -----
// CHECK-NEXT: let even : ifix (\(R :: * => *) A. R A -> A) (integer -> bool) -> integer -> bool =
// CHECK-NEXT:   \(odd : ifix (\(R :: * => *) A. R A -> A) (integer -> bool)) (n : integer).
// CHECK-NEXT:     case {bool} n [true, (unwrap odd) odd 0] in
// CHECK-NEXT: let odd : ifix (\(R :: * => *) A. R A -> A) (integer -> bool) =
// CHECK-NEXT:   wrap (\(R :: * => *) A. R A -> A) (integer -> bool)
// CHECK-NEXT:     (\(odd : ifix (\(R :: * => *) A. R A -> A) (integer -> bool)) (n : integer).
// CHECK-NEXT:        case {bool} n [false, even odd 0]) in
// CHECK-NEXT: even odd 1
let rec even : integer -> bool = \n : integer. case {bool} n [true, odd 0];
        odd : integer -> bool = \n : integer. case {bool} n [false, even 0] in
even 1
