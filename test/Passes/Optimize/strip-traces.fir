// RUN: fir-opt -strip-traces -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The value stays, with its failure.
// CHECK: \n : integer. divideInteger 1 n
\n : integer. trace {integer} "m" (divideInteger 1 n)

// -----

// So does a message that can fail.
// CHECK-NEXT: // -----
// CHECK-NEXT: \b : bytestring. (/\A. \(message : string) (x : A). x) {integer} (decodeUtf8 b) 1
\b : bytestring. trace {integer} (decodeUtf8 b) 1

// -----

// Other built-ins are not touched.
// CHECK-NEXT: // -----
// CHECK-NEXT: chooseUnit {integer} () 1
chooseUnit {integer} () 1
