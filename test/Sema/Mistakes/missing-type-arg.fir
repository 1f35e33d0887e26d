let data Opt A = (None(), Some(A)) with matchOpt in
Some 1

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 2:6: error: a type argument is missing
// CHECK: write 'Some {integer} 1'
