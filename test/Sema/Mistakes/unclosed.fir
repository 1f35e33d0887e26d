let f : integer -> integer = \n : integer. addInteger (multiplyInteger n 2 1 in
let g : integer = f 1 in
g

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 1:78: error: expected ')', found 'in'
// CHECK: 1:55: note: this '(' is still open
