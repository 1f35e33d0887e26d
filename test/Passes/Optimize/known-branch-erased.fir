// RUN: fir-opt -target=plutus-1.1 -erase -known-branch -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Where n is 0, the thunk's test for 1 must fail, so its fallback is taken at once.
// CHECK: \n c.
// CHECK-NEXT:   let next =
// CHECK-NEXT:     /\_.
// CHECK-NEXT:       let one = equalsInteger 1 n in
// CHECK-NEXT:       case one [-1, 11] in
// CHECK-NEXT:   let zero = equalsInteger 0 n in
// CHECK-NEXT:   case zero [next {}, case c [-1, 10]]
\(n : integer) (c : bool).
  let next : forall dead. integer =
    /\dead.
      let one : bool = equalsInteger 1 n in
      case {integer} one [-1, 11] in
  let zero : bool = equalsInteger 0 n in
  case {integer} zero [next {unit}, case {integer} c [next {unit}, 10]]

// -----

// Where n is 1, it holds, and the thunk is needed.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n c.
// CHECK-NEXT:   let next =
// CHECK-NEXT:     /\_.
// CHECK-NEXT:       let one = equalsInteger 1 n in
// CHECK-NEXT:       case one [-1, 11] in
// CHECK-NEXT:   let same = equalsInteger 1 n in
// CHECK-NEXT:   case same [0, next {}]
\(n : integer) (c : bool).
  let next : forall dead. integer =
    /\dead.
      let one : bool = equalsInteger 1 n in
      case {integer} one [-1, 11] in
  let same : bool = equalsInteger 1 n in
  case {integer} same [0, next {unit}]
