// RUN: fir-opt -target=plutus-1.1 -rotate-loops -beta -inline -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The test moves to the calls.
// CHECK: \ys : list integer.
// CHECK-NEXT:   let rec sum : integer -> list integer -> integer =
// CHECK-NEXT:             \(h : integer) (t : list integer).
// CHECK-NEXT:               addInteger h (case {integer} t [\(h : integer) (t : list integer). sum h t, 0]) in
// CHECK-NEXT:   case {integer} ys [\(h : integer) (t : list integer). sum h t, 0]
\ys : list integer.
  let rec sum : list integer -> integer =
            \xs : list integer.
              case {integer} xs [\(h : integer) (t : list integer). addInteger h (sum t), 0] in
  sum ys

// -----

// A loop that uses the whole list again needs it as a parameter.
// CHECK-NEXT: // -----
// CHECK-NEXT: \ys : list integer.
// CHECK-NEXT:   let rec go : list integer -> integer =
// CHECK-NEXT:             \xs : list integer.
// CHECK-NEXT:               case {integer} xs
// CHECK-NEXT:                 [\(h : integer) (t : list integer). addInteger (headList {integer} xs) (go t),
// CHECK-NEXT:                  0] in
// CHECK-NEXT:   go ys
\ys : list integer.
  let rec go : list integer -> integer =
            \xs : list integer.
              case {integer} xs
                [\(h : integer) (t : list integer). addInteger (headList {integer} xs) (go t),
                 0] in
  go ys

// -----

// A small exit is copied to the calls.
// CHECK-NEXT: // -----
// CHECK-NEXT: \ys : list integer.
// CHECK-NEXT:   let rec last : integer -> integer -> list integer -> integer =
// CHECK-NEXT:             \(a : integer) (h : integer) (t : list integer).
// CHECK-NEXT:               case {integer} t [\(h_1 : integer) (t : list integer). last h h_1 t, addInteger h h] in
// CHECK-NEXT:   case {integer} ys [\(h : integer) (t : list integer). last 0 h t, addInteger 0 0]
\ys : list integer.
  let rec last : integer -> list integer -> integer = \(a : integer) (xs : list integer).
    case {integer} xs [\(h : integer) (t : list integer). last h t, addInteger a a] in
  last 0 ys

// -----

// An exit that calls the loop cannot be.
// CHECK-NEXT: // -----
// CHECK-NEXT: \ys : list integer.
// CHECK-NEXT:   let rec go : list integer -> integer =
// CHECK-NEXT:             \xs : list integer.
// CHECK-NEXT:               case {integer} xs [\(h : integer) (t : list integer). addInteger h (go t), go ys] in
// CHECK-NEXT:   go ys
\ys : list integer.
  let rec go : list integer -> integer = \xs : list integer.
    case {integer} xs [\(h : integer) (t : list integer). addInteger h (go t), go ys] in
  go ys
