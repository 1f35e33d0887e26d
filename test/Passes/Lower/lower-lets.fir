// RUN: fir-opt -lower-lets -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Figure 7.
// CHECK: (/\T. (\x : integer. (\f : T -> T. x) (\y : T. y)) 1) {integer}
let T = integer in let x : integer = 1 in (\f : T -> T. x) (\y : T. y)

// -----

// A datatype is for another pass.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data D = (C()) with m in
// CHECK-NEXT: 1
let data D = (C()) with m in 1
