// RUN: fir-opt -lower-sums -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Values as branches need no delay.
// CHECK: (\a : integer. /\R. \(b : R) (b : integer -> R). b a) 2 {integer} 0 (\x : integer. x)
case {integer} (constr {sop [] [integer]} 1 [2]) [0, \x : integer. x]

// -----

// Only the chosen branch may run.
// CHECK-NEXT: // -----
// CHECK-NEXT: (\a : integer. /\R. \(b : R) (b : integer -> R). b a) 2 {forall dead. integer} (/\dead. error {integer})
// CHECK-NEXT:   (\x : integer. /\dead. x)
// CHECK-NEXT:   {unit}
case {integer} (constr {sop [] [integer]} 1 [2]) [error {integer}, \x : integer. x]

// -----

// A constant is for another pass.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool. case {integer} c [0, 1]
\c : bool. case {integer} c [0, 1]
