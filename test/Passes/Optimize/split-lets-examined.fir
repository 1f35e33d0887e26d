// RUN: fir-opt "-split-lets=examined budget=100" -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A choice of constructors goes to the cases that examine it.
// CHECK: \(c : bool) (d : bool).
// CHECK-NEXT:   case {integer} d
// CHECK-NEXT:     [case {integer} (case {sop [] [integer]} c
// CHECK-NEXT:           [constr {sop [] [integer]} 0 [],
// CHECK-NEXT:            constr {sop [] [integer]} 1 [5]])
// CHECK-NEXT:        [1,
// CHECK-NEXT:         addInteger 1],
// CHECK-NEXT:      case {integer} (case {sop [] [integer]} c
// CHECK-NEXT:           [constr {sop [] [integer]} 0 [],
// CHECK-NEXT:            constr {sop [] [integer]} 1 [5]])
// CHECK-NEXT:        [2,
// CHECK-NEXT:         addInteger 2]]
\(c : bool) (d : bool). let x : sop [] [integer] = case {sop [] [integer]} c [constr {sop [] [integer]} 0 [], constr {sop [] [integer]} 1 [5]] in
  case {integer} d [case {integer} x [1, addInteger 1], case {integer} x [2, addInteger 2]]

// -----

// Other terms stay.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (c : bool).
// CHECK-NEXT:   let x : integer = addInteger n n in
// CHECK-NEXT:   case {integer} c [x, addInteger 1 x]
\(n : integer) (c : bool). let x : integer = addInteger n n in case {integer} c [x, addInteger 1 x]
