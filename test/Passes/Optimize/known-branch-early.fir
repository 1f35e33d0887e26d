// RUN: fir-opt -known-branch=early -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A chosen constructor is rebuilt, so that x is only examined.
// CHECK: \c : bool.
// CHECK-NEXT:   let x : sop [] [integer] =
// CHECK-NEXT:     case {sop [] [integer]} c [constr {sop [] [integer]} 0 [], constr {sop [] [integer]} 1 [5]] in
// CHECK-NEXT:   case {sop [] [integer]} x
// CHECK-NEXT:     [constr {sop [] [integer]} 1 [0],
// CHECK-NEXT:      \a : integer. constr {sop [] [integer]} 1 [a]]
\c : bool. let x : sop [] [integer] = case {sop [] [integer]} c [constr {sop [] [integer]} 0 [], constr {sop [] [integer]} 1 [5]] in
  case {sop [] [integer]} x [constr {sop [] [integer]} 1 [0], \a : integer. x]

// -----

// A parameter is not.
// CHECK-NEXT: // -----
// CHECK-NEXT: \x : sop [] [integer].
// CHECK-NEXT:   case {sop [] [integer]} x [constr {sop [] [integer]} 1 [0], \a : integer. x]
\x : sop [] [integer]. case {sop [] [integer]} x [constr {sop [] [integer]} 1 [0], \a : integer. x]
