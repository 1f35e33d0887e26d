let width : integer = 3; area : integer = multiplyInteger width width in
area

// RUN: %status 1 fir-opt %s 2>&1 | FileCheck %s --implicit-check-not=error:
// CHECK: 1:59: error: unknown variable 'width'
// CHECK: 1:5: note: 'width' is bound by the same 'let', whose bindings do not see each other
