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

// -----

// A type is lifted like any other argument.
// CHECK-NEXT: // -----
// CHECK-NEXT: let times : forall A. (A -> A) -> integer -> A -> A =
// CHECK-NEXT:   /\A. \f : A -> A.
// CHECK-NEXT:     let rec times : integer -> A -> A =
// CHECK-NEXT:               \(n : integer) (x : A).
// CHECK-NEXT:                 case {A} (lessThanInteger 0 n) [x, times (subtractInteger n 1) (f x)] in
// CHECK-NEXT:     times in
// CHECK-NEXT: times {integer} (addInteger 2) 3 0
let rec times : forall A. (A -> A) -> integer -> A -> A = /\A. \(f : A -> A) (n : integer) (x : A).
  case {A} (lessThanInteger 0 n) [x, times {A} f (subtractInteger n 1) (f x)] in
times {integer} (addInteger 2) 3 0

// -----

// With polymorphic recursion the type changes.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec deep : forall A. integer -> A -> integer =
// CHECK-NEXT:           /\A. \(n : integer) (x : A).
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n)
// CHECK-NEXT:               [0,
// CHECK-NEXT:                deep {unit -> A} (subtractInteger n 1) (\u : unit. x)] in
// CHECK-NEXT: deep {integer} 3 0
let rec deep : forall A. integer -> A -> integer = /\A. \(n : integer) (x : A).
  case {integer} (lessThanInteger 0 n) [0, deep {unit -> A} (subtractInteger n 1) (\u : unit. x)] in
deep {integer} 3 0

// -----

// Both members pass the step on, at different positions.
// CHECK-NEXT: // -----
// CHECK-NEXT: let even : integer -> integer -> integer =
// CHECK-NEXT:   \step : integer.
// CHECK-NEXT:     let rec even : integer -> integer =
// CHECK-NEXT:               \n : integer. case {integer} (lessThanInteger 0 n) [1, odd (subtractInteger n step)];
// CHECK-NEXT:             odd : integer -> integer =
// CHECK-NEXT:               \n : integer.
// CHECK-NEXT:                 case {integer} (lessThanInteger 0 n) [0, even (subtractInteger n step)] in
// CHECK-NEXT:     even in
// CHECK-NEXT: even 1 5
let rec even : integer -> integer -> integer = \(step : integer) (n : integer).
          case {integer} (lessThanInteger 0 n) [1, odd (subtractInteger n step) step];
        odd : integer -> integer -> integer = \(n : integer) (step : integer).
          case {integer} (lessThanInteger 0 n) [0, even step (subtractInteger n step)] in
even 1 5

// -----

// One member passes another.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec even : integer -> integer -> integer =
// CHECK-NEXT:           \(step : integer) (n : integer).
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n) [1, odd step (subtractInteger n step)];
// CHECK-NEXT:         odd : integer -> integer -> integer =
// CHECK-NEXT:           \(step : integer) (n : integer).
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n) [0, even 2 (subtractInteger n step)] in
// CHECK-NEXT: even 1 5
let rec even : integer -> integer -> integer = \(step : integer) (n : integer).
          case {integer} (lessThanInteger 0 n) [1, odd step (subtractInteger n step)];
        odd : integer -> integer -> integer = \(step : integer) (n : integer).
          case {integer} (lessThanInteger 0 n) [0, even 2 (subtractInteger n step)] in
even 1 5
