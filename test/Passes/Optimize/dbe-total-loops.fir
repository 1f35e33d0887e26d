// RUN: fir-opt -dbe -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A counter that falls to a bound: the call is pure.
// CHECK: \n : integer. 7
\n : integer.
  let rec go : integer -> integer = \i : integer. case {integer} (lessThanInteger 0 i) [0, go (subtractInteger i 1)] in
  let unused : integer = go n in 7

// -----

// A counter that rises to a bound which is fixed outside.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer. 7
\n : integer.
  let rec go : integer -> integer = \i : integer. case {integer} (lessThanEqualsInteger i n) [0, go (addInteger 2 i)] in
  let unused : integer = go n in 7

// -----

// A list that shrinks.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer. 7
\xs : list integer.
  let rec go : list integer -> integer = \l : list integer.
    case {integer} l [\(h : integer) (t : list integer). addInteger h (go t), 0] in
  let unused : integer = go xs in 7

// -----

// The counter runs away from its bound.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let rec go : integer -> integer =
// CHECK-NEXT:             \i : integer. case {integer} (lessThanInteger 0 i) [0, go (addInteger i 1)] in
// CHECK-NEXT:   let unused : integer = go n in
// CHECK-NEXT:   7
\n : integer.
  let rec go : integer -> integer = \i : integer. case {integer} (lessThanInteger 0 i) [0, go (addInteger i 1)] in
  let unused : integer = go n in 7

// -----

// The counter stands still.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let rec go : integer -> integer =
// CHECK-NEXT:             \i : integer. case {integer} (lessThanInteger 0 i) [0, go (subtractInteger i 0)] in
// CHECK-NEXT:   let unused : integer = go n in
// CHECK-NEXT:   7
\n : integer.
  let rec go : integer -> integer = \i : integer. case {integer} (lessThanInteger 0 i) [0, go (subtractInteger i 0)] in
  let unused : integer = go n in 7

// -----

// The bound moves with the counter.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let rec go : integer -> integer =
// CHECK-NEXT:             \i : integer.
// CHECK-NEXT:               case {integer} (lessThanInteger i (addInteger i 1)) [0, go (addInteger i 1)] in
// CHECK-NEXT:   let unused : integer = go n in
// CHECK-NEXT:   7
\n : integer.
  let rec go : integer -> integer = \i : integer. case {integer} (lessThanInteger i (addInteger i 1)) [0, go (addInteger i 1)] in
  let unused : integer = go n in 7

// -----

// The loop ends, but may fail.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let rec go : integer -> integer =
// CHECK-NEXT:             \i : integer.
// CHECK-NEXT:               case {integer} (lessThanInteger 0 i)
// CHECK-NEXT:                 [0,
// CHECK-NEXT:                  let q : integer = divideInteger 1 n in
// CHECK-NEXT:                  go (subtractInteger i 1)] in
// CHECK-NEXT:   let unused : integer = go n in
// CHECK-NEXT:   7
\n : integer.
  let rec go : integer -> integer = \i : integer. case {integer} (lessThanInteger 0 i) [0, let q : integer = divideInteger 1 n in go (subtractInteger i 1)] in
  let unused : integer = go n in 7

// -----

// Each parameter falls in one call, and rises in the other.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let rec go : integer -> integer -> integer =
// CHECK-NEXT:             \(i : integer) (j : integer).
// CHECK-NEXT:               case {integer} (lessThanInteger 0 i)
// CHECK-NEXT:                 [case {integer} (lessThanInteger 0 j) [0, go 1 (subtractInteger j 1)],
// CHECK-NEXT:                  go (subtractInteger i 1) 1] in
// CHECK-NEXT:   let unused : integer = go n n in
// CHECK-NEXT:   7
\n : integer.
  let rec go : integer -> integer -> integer = \(i : integer) (j : integer).
    case {integer} (lessThanInteger 0 i)
      [case {integer} (lessThanInteger 0 j) [0, go 1 (subtractInteger j 1)], go (subtractInteger i 1) 1] in
  let unused : integer = go n n in 7

// -----

// The recursion is on the whole list.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let rec go : list integer -> integer =
// CHECK-NEXT:             \l : list integer. case {integer} l [\(h : integer) (t : list integer). go l, 0] in
// CHECK-NEXT:   let unused : integer = go xs in
// CHECK-NEXT:   7
\xs : list integer.
  let rec go : list integer -> integer = \l : list integer.
    case {integer} l [\(h : integer) (t : list integer). go l, 0] in
  let unused : integer = go xs in 7
