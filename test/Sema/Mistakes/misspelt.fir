let total : integer = 1 in addIntger totl 2

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 1:28: error: unknown variable 'addIntger'; did you mean 'addInteger'?
// CHECK: 1:38: error: unknown variable 'totl'; did you mean 'total'?
