// RUN: fir-opt -float-out -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A function that ignores the parameter is made once.
// CHECK: let f : integer -> integer = \x : integer. addInteger x 1 in
// CHECK-NEXT: \n : integer. f n
\n : integer. let f : integer -> integer = \x : integer. addInteger x 1 in f n

// -----

// One that uses it stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let f : integer -> integer = \x : integer. addInteger x n in
// CHECK-NEXT:   f n
\n : integer. let f : integer -> integer = \x : integer. addInteger x n in f n

// -----

// A computation never moves.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let x : integer = trace {integer} "m" 1 in
// CHECK-NEXT:   x
\n : integer. let x : integer = trace {integer} "m" 1 in x

// -----

// Nor does what mentions a type parameter.
// CHECK-NEXT: // -----
// CHECK-NEXT: /\A. \a : A.
// CHECK-NEXT:   let id : A -> A = \x : A. x in
// CHECK-NEXT:   id a
/\A. \a : A. let id : A -> A = \x : A. x in id a

// -----

// Data that every round of a loop makes is made once, but not data on one of its paths.
// CHECK-NEXT: // -----
// CHECK-NEXT: let always : sop [integer] = constr {sop [integer]} 0 [1] in
// CHECK-NEXT: let rec go : integer -> sop [integer] =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {sop [integer]} n
// CHECK-NEXT:               [always,
// CHECK-NEXT:                go 0,
// CHECK-NEXT:                let rarely : sop [integer] = constr {sop [integer]} 0 [2] in
// CHECK-NEXT:                rarely] in
// CHECK-NEXT: go 1
let rec go : integer -> sop [integer] = \n : integer.
          let always : sop [integer] = constr {sop [integer]} 0 [1] in
          case {sop [integer]} n
            [always, go 0, let rarely : sop [integer] = constr {sop [integer]} 0 [2] in rarely] in
go 1

// -----

// A matcher's branch runs at most once, so nothing is gained by leaving it.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   match {integer} (Nothing {integer}) {integer} 0
// CHECK-NEXT:     (\x : integer.
// CHECK-NEXT:        let f : integer -> integer = \y : integer. addInteger y n in
// CHECK-NEXT:        f x)
let data Maybe A = (Nothing(), Just(A)) with match in
\n : integer.
  match {integer} (Nothing {integer}) {integer} 0
    (\x : integer. let f : integer -> integer = \y : integer. addInteger y n in f x)
