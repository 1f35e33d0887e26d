let a : integer = "one" in
let b : bool = 2 in
addInteger a 1

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 1:19: error: the bound term has the wrong type
// CHECK: 2:16: error: the bound term has the wrong type
