// RUN: fir-run %s | FileCheck %s --match-full-lines
// RUN: fir-opt -dbe -cokc -lower-all -verify-roundtrip %s | fir-run - | FileCheck %s --match-full-lines
// RUN: fir-opt -lower-all %s | not grep -w let
// RUN: fir-opt -O2 -emit=uplc %s | fir-run - | FileCheck %s --match-full-lines

// Section 4.3.
// CHECK: (con integer 2)
let data Maybe (A :: *) = (Nothing(), Just(A)) with match in
match {integer} (Just {integer} 1) {integer} 0 (λx : integer. addInteger x 1)
