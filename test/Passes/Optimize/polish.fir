// RUN: fir-opt -polish -verify-roundtrip -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Constructors get their names, and types are reduced.
// CHECK: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: \n : integer. Just {integer} n
let data Maybe A = (Nothing(), Just(A)) with match in
\n : (\X. X) integer. constr {Maybe integer} 1 [n]

// -----

// A sum has no names.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer. constr {sop [] [integer]} 1 [n]
\n : integer. constr {sop [] [integer]} 1 [n]

// -----

// A subtraction is restored, and an addition stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer. addInteger 1 (subtractInteger n 2)
\n : integer. addInteger 1 (addInteger -2 n)
