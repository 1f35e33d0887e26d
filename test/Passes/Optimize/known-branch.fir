// RUN: fir-opt -known-branch -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A second look at a variable takes the same branch.
// CHECK: \xs : list integer. case {integer} xs [\(h : integer) (t : list integer). h, 0]
\xs : list integer.
  case {integer} xs
    [\(h : integer) (t : list integer).
       case {integer} xs [\(g : integer) (u : list integer). g, 1],
     0]

// -----

// Another variable is not known.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   case {integer} xs
// CHECK-NEXT:     [\(h : integer) (t : list integer).
// CHECK-NEXT:        case {integer} t [\(g : integer) (u : list integer). g, 1],
// CHECK-NEXT:      0]
\xs : list integer.
  case {integer} xs
    [\(h : integer) (t : list integer).
       case {integer} t [\(g : integer) (u : list integer). g, 1],
     0]

// -----

// The head of an empty list still fails.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   case {integer} xs [\(h : integer) (t : list integer). h, headList {integer} xs]
\xs : list integer.
  case {integer} xs
    [\(h : integer) (t : list integer). headList {integer} xs,
     headList {integer} xs]

// -----

// A value is not built again.
// CHECK-NEXT: // -----
// CHECK-NEXT: \p : sop [integer, integer]. p
\p : sop [integer, integer].
  case {sop [integer, integer]} p [\(a : integer) (b : integer). constr {sop [integer, integer]} 0 [a, b]]

// -----

// Unless it differs.
// CHECK-NEXT: // -----
// CHECK-NEXT: \p : sop [integer, integer].
// CHECK-NEXT:   case {sop [integer, integer]} p [\(a : integer) (b : integer). constr {sop [integer, integer]} 0 [b, a]]
\p : sop [integer, integer].
  case {sop [integer, integer]} p [\(a : integer) (b : integer). constr {sop [integer, integer]} 0 [b, a]]

// -----

// A number that equals one constant equals no other, but only in that branch.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let c : bool = equalsInteger 1 n in
// CHECK-NEXT:   case {bool} c [equalsInteger 2 n, false]
\n : integer.
  let c : bool = equalsInteger 1 n in
  case {bool} c [equalsInteger 2 n, equalsInteger 2 n]

// -----

// A list that was just built is known.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let ys : list integer = mkCons {integer} 1 xs in
// CHECK-NEXT:   xs
\xs : list integer. let ys : list integer = mkCons {integer} 1 xs in tailList {integer} ys

// -----

// A lazy variable is evaluated at each look.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let ~c : bool = trace {bool} "m" (equalsInteger 0 n) in
// CHECK-NEXT:   case {bool} c [c, c]
\n : integer. let ~c : bool = trace {bool} "m" (equalsInteger 0 n) in case {bool} c [c, c]

// -----

// Every branch gives the scrutinee back.
// CHECK-NEXT: // -----
// CHECK-NEXT: \x : sop [] [integer]. x
\x : sop [] [integer]. case {sop [] [integer]} x [constr {sop [] [integer]} 0 [], \a : integer. x]

// -----

// With a branch missing, the case is a check.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer. case {list integer} xs [\(h : integer) (t : list integer). xs]
\xs : list integer. case {list integer} xs [\(h : integer) (t : list integer). xs]
