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

// -----

// The outer case is a later right-hand side, and nothing between them logs.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(c : bool) (n : integer).
// CHECK-NEXT:   let a : integer = divideInteger 2 n in
// CHECK-NEXT:   let y : integer =
// CHECK-NEXT:     case {integer} c
// CHECK-NEXT:       [0,
// CHECK-NEXT:        let q : integer = divideInteger 1 n in
// CHECK-NEXT:        (\v : integer. v) q] in
// CHECK-NEXT:   addInteger a y
\(c : bool) (n : integer).
  let x : sop [] [integer] =
    case {sop [] [integer]} c [constr {sop [] [integer]} 0 [], let q : integer = divideInteger 1 n in constr {sop [] [integer]} 1 [q]] in
  let a : integer = divideInteger 2 n in
  let y : integer = case {integer} x [0, \v : integer. v] in addInteger a y

// -----

// The division may not pass a trace.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(c : bool) (n : integer).
// CHECK-NEXT:   let x : sop [] [integer] =
// CHECK-NEXT:     case {sop [] [integer]} c
// CHECK-NEXT:       [constr {sop [] [integer]} 0 [],
// CHECK-NEXT:        let q : integer = divideInteger 1 n in
// CHECK-NEXT:        constr {sop [] [integer]} 1 [q]] in
// CHECK-NEXT:   let a : integer = trace {integer} "a" n in
// CHECK-NEXT:   let y : integer = case {integer} x [0, \v : integer. v] in
// CHECK-NEXT:   addInteger a y
\(c : bool) (n : integer).
  let x : sop [] [integer] =
    case {sop [] [integer]} c [constr {sop [] [integer]} 0 [], let q : integer = divideInteger 1 n in constr {sop [] [integer]} 1 [q]] in
  let a : integer = trace {integer} "a" n in
  let y : integer = case {integer} x [0, \v : integer. v] in addInteger a y

// -----

// A branch that uses the scrutinee again rebuilds it.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(c : bool) (n : integer).
// CHECK-NEXT:   case {sop [] [integer]} c
// CHECK-NEXT:     [constr {sop [] [integer]} 1 [n],
// CHECK-NEXT:      let q : integer = divideInteger 1 n in
// CHECK-NEXT:      (\v : integer. constr {sop [] [integer]} 1 [v]) q]
\(c : bool) (n : integer).
  let x : sop [] [integer] =
    case {sop [] [integer]} c [constr {sop [] [integer]} 0 [], let q : integer = divideInteger 1 n in constr {sop [] [integer]} 1 [q]] in
  case {sop [] [integer]} x [constr {sop [] [integer]} 1 [n], \v : integer. x]
