let one : integer = 1
let two : integer = 2 in
addInteger one two

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 2:1: error: expected ';' or 'in', found 'let'
// CHECK: 1:22: note: 'in' belongs here
