let data Opt A = (None(), Some(A)) with matchOpt in
Some 1

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 2:6: error: an argument is given to a term that is no function until it has a type argument
// CHECK: write 'Some {integer} 1'
