let Age = integer in
let mine : Age = 40 in
mine

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 2:18: error: the bound term has the wrong type
// CHECK: 1:5: note: 'Age' is bound here, and is opaque in the body of its 'let'; for an alias, write 'let type Age = ...'
