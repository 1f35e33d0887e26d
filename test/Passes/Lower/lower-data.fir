// RUN: fir-opt -lower-data -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Figure 10, on the paper's example.
// CHECK: (/\(Maybe :: * => *). \(Nothing : forall A. Maybe A) (Just : forall A. A -> Maybe A)
// CHECK-NEXT:     (match : forall A. Maybe A -> forall R. R -> (A -> R) -> R).
// CHECK-NEXT:    match {integer} (Just {integer} 1) {integer} 0 (\x : integer. addInteger x 1))
// CHECK-NEXT:   {\A. forall R. R -> (A -> R) -> R}
// CHECK-NEXT:   (/\A R. \(b : R) (b_1 : A -> R). b)
// CHECK-NEXT:   (/\A. \a : A. /\R. \(b : R) (b : A -> R). b a)
// CHECK-NEXT:   (/\A. \x : forall R. R -> (A -> R) -> R. x)
let data Maybe A = (Nothing(), Just(A)) with match in
match {integer} (Just {integer} 1) {integer} 0 (\x : integer. addInteger x 1)

// -----

// A datatype without constructors.
// CHECK-NEXT: // -----
// CHECK-NEXT: (/\Void. \absurd : Void -> forall R. R. (\f : Void -> integer. 1) (\v : Void. absurd v {integer}))
// CHECK-NEXT:   {forall R. R}
// CHECK-NEXT:   (\x : forall R. R. x)
let data Void = () with absurd in (\f : Void -> integer. 1) (\v : Void. absurd v {integer})

// -----

// A recursive one is for another pass.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data N = (Z(), S(N)) with m in
// CHECK-NEXT: 1
let rec data N = (Z(), S(N)) with m in 1
