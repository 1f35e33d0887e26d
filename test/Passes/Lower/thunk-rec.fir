// RUN: fir-opt -thunk-rec -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A polymorphic function is not a lambda.
// CHECK: let rec id' : unit -> forall A. A -> A = \u : unit. /\A. \x : A. id' () {A} x in
// CHECK-NEXT: let id : forall A. A -> A = id' () in
// CHECK-NEXT: 1
let rec id : forall A. A -> A = /\A. \x : A. id {A} x in 1

// -----

// Effects stay, in order; so does laziness.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec v' : unit -> integer = \u : unit. trace {integer} "v" 1;
// CHECK-NEXT:         w' : unit -> integer = \u : unit. v' ();
// CHECK-NEXT:         g' : unit -> integer -> integer =
// CHECK-NEXT:           \u : unit. trace {integer -> integer} "g" (\x : integer. w' ()) in
// CHECK-NEXT: let v : integer = v' () in
// CHECK-NEXT: let ~w : integer = w' () in
// CHECK-NEXT: let g : integer -> integer = g' () in
// CHECK-NEXT: g v
let rec v : integer = trace {integer} "v" 1;
        ~w : integer = v;
        g : integer -> integer = trace {integer -> integer} "g" (\x : integer. w) in
g v

// -----

// A lambda needs nothing.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec f : integer -> integer = \x : integer. f x in
// CHECK-NEXT: 1
let rec f : integer -> integer = \x : integer. f x in 1
