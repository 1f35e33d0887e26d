// RUN: fir-opt -specialize -dbe -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Calls with the same function share one copy.
// CHECK: \n : integer.
// CHECK-NEXT:   let inc : integer -> integer = \x : integer. addInteger x 1 in
// CHECK-NEXT:   let twice : integer -> integer =
// CHECK-NEXT:     \x : integer.
// CHECK-NEXT:       let f : integer -> integer = inc in
// CHECK-NEXT:       f (f x) in
// CHECK-NEXT:   twice (twice n)
\n : integer.
  let twice : (integer -> integer) -> integer -> integer = \(f : integer -> integer) (x : integer).
      f (f x) in
  let inc : integer -> integer = \x : integer. addInteger x 1 in
  twice inc (twice inc n)

// -----

// An unknown function gives nothing to specialize on.
// CHECK-NEXT: // -----
// CHECK-NEXT: \g : integer -> integer.
// CHECK-NEXT:   let twice : (integer -> integer) -> integer -> integer = \(f : integer -> integer) (x : integer).
// CHECK-NEXT:       f (f x) in
// CHECK-NEXT:   twice g (twice g 0)
\g : integer -> integer.
  let twice : (integer -> integer) -> integer -> integer = \(f : integer -> integer) (x : integer).
      f (f x) in
  twice g (twice g 0)

// -----

// A body with effects must still wait for its call.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let bad : integer -> integer = \x : integer. error {integer} in
// CHECK-NEXT:   let run : forall dead. integer =
// CHECK-NEXT:     /\dead.
// CHECK-NEXT:       let f : integer -> integer = bad in
// CHECK-NEXT:       f 0 in
// CHECK-NEXT:   case {integer} c [1, run {unit}]
\c : bool.
  let run : (integer -> integer) -> integer = \f : integer -> integer. f 0 in
  let bad : integer -> integer = \x : integer. error {integer} in
  case {integer} c [1, run bad]

// -----

// A type that all calls agree on is fixed.
// CHECK-NEXT: // -----
// CHECK-NEXT: let twice : (integer -> integer) -> integer -> integer = \(f : integer -> integer) (x : integer).
// CHECK-NEXT:     f (f x) in
// CHECK-NEXT: \g : integer -> integer. twice g (twice g 0)
let twice : forall A. (A -> A) -> A -> A = /\A. \(f : A -> A) (x : A). f (f x) in
\g : integer -> integer. twice {integer} g (twice {integer} g 0)

// -----

// Different types alone are not worth copies.
// CHECK-NEXT: // -----
// CHECK-NEXT: let twice : forall A. (A -> A) -> A -> A = /\A. \(f : A -> A) (x : A). f (f x) in
// CHECK-NEXT: \(g : integer -> integer) (h : bool -> bool).
// CHECK-NEXT:   case {integer} (twice {bool} h true) [0, twice {integer} g 0]
let twice : forall A. (A -> A) -> A -> A = /\A. \(f : A -> A) (x : A). f (f x) in
\(g : integer -> integer) (h : bool -> bool). case {integer} (twice {bool} h true) [0, twice {integer} g 0]
