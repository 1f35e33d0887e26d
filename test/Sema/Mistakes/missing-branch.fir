let data Light = (Red(), Amber(), Green()) with matchLight in
\l : Light. addInteger 1 (matchLight l {integer} 1 2)

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 2:27: error: the argument has the wrong type
// CHECK: ^~~~~~~~~~~~~~~~~~~~~~~~~~{{$}}
// CHECK: 1:35: note: 'matchLight' has no branch for 'Green'
