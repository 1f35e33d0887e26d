// RUN: fir-opt -lower-rec-data -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Figure 11, for one datatype.
// CHECK: (/\Nat. \(Z : Nat) (S : Nat -> Nat) (m : Nat -> forall R. R -> (Nat -> R) -> R).
// CHECK-NEXT:    m (S Z) {integer} 0 (\p : Nat. 1))
// CHECK-NEXT:   {ifix (\(r :: (* => *) => *) (t :: * => *). t (forall R. R -> (r (\Nat. Nat) -> R) -> R)) (\Nat. Nat)}
// CHECK-NEXT:   (wrap (\(r :: (* => *) => *) (t :: * => *). t (forall R. R -> (r (\Nat. Nat) -> R) -> R)) (\Nat. Nat)
// CHECK-NEXT:      (/\R. \(b : R)
// CHECK-NEXT:          (b_1 : ifix
// CHECK-NEXT:                (\(r :: (* => *) => *) (t :: * => *). t (forall R. R -> (r (\Nat. Nat) -> R) -> R))
// CHECK-NEXT:                (\Nat. Nat) ->
// CHECK-NEXT:              R). b))
// CHECK-NEXT:   (\a : ifix (\(r :: (* => *) => *) (t :: * => *). t (forall R. R -> (r (\Nat. Nat) -> R) -> R))
// CHECK-NEXT:       (\Nat. Nat).
// CHECK-NEXT:      wrap (\(r :: (* => *) => *) (t :: * => *). t (forall R. R -> (r (\Nat. Nat) -> R) -> R))
// CHECK-NEXT:        (\Nat. Nat)
// CHECK-NEXT:        (/\R. \(b : R)
// CHECK-NEXT:            (b : ifix
// CHECK-NEXT:                  (\(r :: (* => *) => *) (t :: * => *). t (forall R. R -> (r (\Nat. Nat) -> R) -> R))
// CHECK-NEXT:                  (\Nat. Nat) ->
// CHECK-NEXT:                R). b a))
// CHECK-NEXT:   (\x : ifix (\(r :: (* => *) => *) (t :: * => *). t (forall R. R -> (r (\Nat. Nat) -> R) -> R))
// CHECK-NEXT:       (\Nat. Nat). unwrap x)
let rec data Nat = (Z(), S(Nat)) with m in m (S Z) {integer} 0 (\p : Nat. 1)

// -----

// One that is not recursive is for another pass.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data D = (C()) with m in
// CHECK-NEXT: 1
let data D = (C()) with m in 1
