// RUN: fir-opt -erase -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Type abstraction delays, and instantiation forces.
// CHECK: (/\_. \x. x) {} 1
let T = integer in (/\A. \x : A. x) {integer} (unwrap (wrap (\(R :: * => *) A. A) integer 1))

// -----

// Lets and sums stay.
// CHECK-NEXT: // -----
// CHECK-NEXT: let x = constr 0 [1] in
// CHECK-NEXT: case x [\y. y]
let x : sop [integer] = constr {sop [integer]} 0 [1] in case {integer} x [\y : integer. y]
