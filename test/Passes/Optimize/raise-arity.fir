// RUN: fir-opt -raise-arity -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Every call passes a second argument.
// CHECK: \c : bool.
// CHECK-NEXT:   let f : bool -> integer -> integer =
// CHECK-NEXT:     \(b : bool) (x : integer). case {integer -> integer} b [\x : integer. x, \x : integer. 0] x in
// CHECK-NEXT:   f c 1
\c : bool.
  let f : bool -> integer -> integer =
    \b : bool. case {integer -> integer} b [\x : integer. x, \x : integer. 0] in
  f c 1

// -----

// A partial application shares the work.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let f : bool -> integer -> integer =
// CHECK-NEXT:     \b : bool. case {integer -> integer} b [\x : integer. x, \x : integer. 0] in
// CHECK-NEXT:   let g : integer -> integer = f c in
// CHECK-NEXT:   g (g 1)
\c : bool.
  let f : bool -> integer -> integer =
    \b : bool. case {integer -> integer} b [\x : integer. x, \x : integer. 0] in
  let g : integer -> integer = f c in
  g (g 1)

// -----

// The body's log must come before the argument's.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : integer -> integer -> integer =
// CHECK-NEXT:   \a : integer.
// CHECK-NEXT:     let t : integer = trace {integer} "body" a in
// CHECK-NEXT:     \x : integer. x in
// CHECK-NEXT: f 1 (trace {integer} "argument" 2)
let f : integer -> integer -> integer =
  \a : integer.
    let t : integer = trace {integer} "body" a in
    \x : integer. x in
f 1 (trace {integer} "argument" 2)
