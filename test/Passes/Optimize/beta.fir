// RUN: fir-opt -beta -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Arguments are bound in order.
// CHECK: \n : integer.
// CHECK-NEXT:   let x : integer = addInteger n 1 in
// CHECK-NEXT:   let y : integer = 2 in
// CHECK-NEXT:   x
\n : integer. (\(x : integer) (y : integer). x) (addInteger n 1) 2

// -----

// Types are substituted, from applications and from bindings.
// CHECK-NEXT: // -----
// CHECK-NEXT: \x : integer. x
(/\A. let B = A in \x : B. x) {integer}

// -----

// Forcing moves into the branches, and the delays go.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool. case {integer} c [1, error {integer}]
\c : bool. case {forall dead. integer} c [/\dead. 1, /\dead. error {integer}] {unit}

// -----

// An argument that computes is not copied into branches.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool. case {integer -> integer} c [\x : integer. x, \x : integer. 0] (trace {integer} "once"
// CHECK-NEXT:      1)
\c : bool. case {integer -> integer} c [\x : integer. x, \x : integer. 0] (trace {integer} "once"
     1)

// -----

// An unknown function is left alone.
// CHECK-NEXT: // -----
// CHECK-NEXT: \f : integer -> integer. f 1
\f : integer -> integer. f 1

// -----

// Arguments of a failure are never evaluated.
// CHECK-NEXT: // -----
// CHECK-NEXT: error {integer}
error {integer -> integer} (trace {integer} "never" 1)
