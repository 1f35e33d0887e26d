// Lowered lets have the types and the errors that the plain rules give.
// RUN: fir-opt -print-type -verify-diagnostics -split-input-file %s | FileCheck %s

// CHECK: list (pair bool bool) -> pair bool bool
(/\A. \x : A. (/\B. (/\C. \y : B. \cs : C. y) {list B} (error {B})) {pair A A}) {bool} true

// -----

// The argument does not see the binder, and the body does not see the argument.
// expected-error @below {{the argument has the wrong type}}
(/\A. \x : A. x) {bool} 1

// -----

// expected-error @below {{the argument has the wrong type}}
(/\A. \x : A. addInteger x 1) {integer} 1

// -----

// expected-error @below {{kind}}
(/\A. 1) {list}
