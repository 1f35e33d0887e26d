// RUN: fir-opt -case-of-case -cokc -target=plutus-1.1 -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The outer case moves to the inner one's ends.
// CHECK: \c : bool. case {integer} c [2, 1]
\c : bool. let x : bool = case {bool} c [true, false] in case {integer} x [1, 2]

// -----

// A large branch that two ends need becomes a join point.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let join : integer -> integer = \y : integer.
// CHECK-NEXT:       addInteger (multiplyInteger y y) (multiplyInteger y n) in
// CHECK-NEXT:   case {integer} n [join 5, join 6]
\n : integer.
  let x : sop [] [integer] =
    case {sop [] [integer]} n [constr {sop [] [integer]} 1 [5], constr {sop [] [integer]} 1 [6]] in
  case {integer} x
    [0,
     \y : integer. addInteger (multiplyInteger y y) (multiplyInteger y n)]

// -----

// With no known end there is nothing to gain.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(a : bool) (b : bool).
// CHECK-NEXT:   let x : bool = case {bool} a [b, b] in
// CHECK-NEXT:   case {integer} x [1, 2]
\(a : bool) (b : bool). let x : bool = case {bool} a [b, b] in case {integer} x [1, 2]

// -----

// A result that is used again stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let x : bool = case {bool} c [true, false] in
// CHECK-NEXT:   case {bool} x [x, x]
\c : bool. let x : bool = case {bool} c [true, false] in case {bool} x [x, x]
