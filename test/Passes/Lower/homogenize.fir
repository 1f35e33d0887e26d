// RUN: fir-opt -homogenize -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Sorts are separated, in the order in which they are needed.
// CHECK: let rec data D = (C(D), E()) with m in
// CHECK-NEXT: let rec f : D -> integer = \d : D. m d {integer} g 0;
// CHECK-NEXT:         g : D -> integer = \d : D. f d in
// CHECK-NEXT: let T :: * = integer in
// CHECK-NEXT: let n : integer = 1 in
// CHECK-NEXT: f (C E)
let rec f : D -> integer = \d : D. m d {integer} g 0;
        data D = (C(D), E()) with m;
        g : D -> integer = \d : D. f d;
        T :: * = integer;
        n : integer = 1 in
f (C E)

// -----

// A cycle stays together.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec f : integer -> integer = \x : integer. g x;
// CHECK-NEXT:         g : integer -> integer = \x : integer. f x in
// CHECK-NEXT: 1
let rec f : integer -> integer = \x : integer. g x;
        g : integer -> integer = \x : integer. f x in
1

// -----

// A member that logs stays with its users, for each of their uses logs again.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec v : integer = trace {integer} "v" 1;
// CHECK-NEXT:         f : integer -> integer = \x : integer. v in
// CHECK-NEXT: f 0
let rec v : integer = trace {integer} "v" 1; f : integer -> integer = \x : integer. v in f 0

// -----

// Logs keep their order, even against the dependencies.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : integer -> integer = \x : integer. x in
// CHECK-NEXT: let a : integer = trace {integer} "a" (f 0) in
// CHECK-NEXT: let b : integer = trace {integer} "b" 2 in
// CHECK-NEXT: a
let rec a : integer = trace {integer} "a" (f 0);
        b : integer = trace {integer} "b" 2;
        f : integer -> integer = \x : integer. x in
a
