// RUN: fir-opt -cse -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A call that has returned need not be made again.
// CHECK: \n : integer.
// CHECK-NEXT:   let a : integer = divideInteger 1 n in
// CHECK-NEXT:   addInteger a a
\n : integer.
  let a : integer = divideInteger 1 n in
  let b : integer = divideInteger 1 n in
  addInteger a b

// -----

// A trace logs each time.
// CHECK-NEXT: // -----
// CHECK-NEXT: let a : integer = trace {integer} "m" 1 in
// CHECK-NEXT: let b : integer = trace {integer} "m" 1 in
// CHECK-NEXT: addInteger a b
let a : integer = trace {integer} "m" 1 in
let b : integer = trace {integer} "m" 1 in
addInteger a b

// -----

// So may an unknown function.
// CHECK-NEXT: // -----
// CHECK-NEXT: \f : integer -> integer.
// CHECK-NEXT:   let a : integer = f 1 in
// CHECK-NEXT:   let b : integer = f 1 in
// CHECK-NEXT:   addInteger a b
\f : integer -> integer. let a : integer = f 1 in let b : integer = f 1 in addInteger a b

// -----

// A function that logs only before it fails is silent once it has returned.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let check : bool -> integer =
// CHECK-NEXT:     \x : bool. case {integer} x [trace {unit -> integer} "no" (\u : unit. 0) (error {unit}), 1] in
// CHECK-NEXT:   let a : integer = check c in
// CHECK-NEXT:   a
\c : bool.
  let check : bool -> integer =
    \x : bool. case {integer} x [trace {unit -> integer} "no" (\u : unit. 0) (error {unit}), 1] in
  let a : integer = check c in
  check c

// -----

// A result from one branch is not there in the other.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (c : bool).
// CHECK-NEXT:   case {integer} c
// CHECK-NEXT:     [let a : integer = divideInteger 1 n in
// CHECK-NEXT:      a,
// CHECK-NEXT:      divideInteger 1 n]
\(n : integer) (c : bool).
  case {integer} c
    [let a : integer = divideInteger 1 n in
     a,
     divideInteger 1 n]
