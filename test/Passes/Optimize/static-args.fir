// RUN: fir-opt -static-args -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The step is the same in every round.
// CHECK: \ys : list integer.
// CHECK-NEXT:   let sum : integer -> list integer -> integer =
// CHECK-NEXT:     \step : integer.
// CHECK-NEXT:       let rec sum : list integer -> integer =
// CHECK-NEXT:                 \xs : list integer.
// CHECK-NEXT:                   case {integer} xs
// CHECK-NEXT:                     [\(h : integer) (t : list integer). addInteger step (sum t),
// CHECK-NEXT:                      0] in
// CHECK-NEXT:       sum in
// CHECK-NEXT:   sum 2 ys
\ys : list integer.
  let rec sum : integer -> list integer -> integer =
            \(step : integer) (xs : list integer).
              case {integer} xs
                [\(h : integer) (t : list integer). addInteger step (sum step t),
                 0] in
  sum 2 ys

// -----

// An accumulator changes.
// CHECK-NEXT: // -----
// CHECK-NEXT: \ys : list integer.
// CHECK-NEXT:   let rec last : integer -> list integer -> integer =
// CHECK-NEXT:             \(a : integer) (xs : list integer).
// CHECK-NEXT:               case {integer} xs [\(h : integer) (t : list integer). last h t, a] in
// CHECK-NEXT:   last 0 ys
\ys : list integer.
  let rec last : integer -> list integer -> integer =
            \(a : integer) (xs : list integer).
              case {integer} xs [\(h : integer) (t : list integer). last h t, a] in
  last 0 ys
