// RUN: fir-opt -unwrap-wrap -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The two cancel.
// CHECK: 1
unwrap (wrap (\(R :: * => *) A. A) integer 1)

// -----

// A bound wrap whose contents log cannot be copied.
// CHECK-NEXT: // -----
// CHECK-NEXT: let w : ifix (\(R :: * => *) A. A) integer = wrap (\(R :: * => *) A. A) integer
// CHECK-NEXT:     (trace {integer} "m" 1) in
// CHECK-NEXT: unwrap w
let w : ifix (\(R :: * => *) A. A) integer = wrap (\(R :: * => *) A. A) integer
    (trace {integer} "m" 1) in
unwrap w
