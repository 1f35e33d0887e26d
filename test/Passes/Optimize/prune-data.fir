// RUN: fir-opt -match-to-case -prune-data -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Unmade goes, and so does the unread field, which is still evaluated.
// CHECK: let data D = (Made(integer)) with match in
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   case {integer} (let field : integer = divideInteger 1 n in
// CHECK-NEXT:      constr {D} 0 [n])
// CHECK-NEXT:     [\b : integer. b]
let data D = (Unmade(), Made(integer, integer)) with match in
\n : integer. case {integer} (Made (divideInteger 1 n) n) [0, \(a : integer) (b : integer). b]

// -----

// The caller sees this datatype.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data D = (Unmade(), Made(integer, integer)) with match in
// CHECK-NEXT: \n : integer. constr {D} 1 [n, n]
let data D = (Unmade(), Made(integer, integer)) with match in
\n : integer. Made n n

// -----

// A branch that is no lambda may read any field.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data D = (Made(integer, integer)) with match in
// CHECK-NEXT: \n : integer. case {integer} (constr {D} 0 [n, 2]) [subtractInteger]
let data D = (Made(integer, integer)) with match in
\n : integer. case {integer} (Made n 2) [subtractInteger]
