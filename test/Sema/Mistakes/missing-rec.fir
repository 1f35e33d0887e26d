let count : integer -> integer = \n : integer.
  case {integer} (equalsInteger n 0) [count (subtractInteger n 1), 0] in
count 3

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 2:39: error: unknown variable 'count'
// CHECK: 1:5: note: 'count' is being defined here, and needs 'let rec' to see itself
