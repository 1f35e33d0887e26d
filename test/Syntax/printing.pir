// RUN: fir-opt -verify-roundtrip -split-input-file %s | FileCheck %s --match-full-lines

// In Plutus IR, each binding sees those before it.
// CHECK: let x : integer = 1 in
// CHECK-NEXT: let ~y : integer = x in
// CHECK-NEXT: y
(program 1.0.0
  (let (nonrec)
    (termbind (strict) (vardecl x (con integer)) (con integer 1))
    (termbind (nonstrict) (vardecl y (con integer)) x)
    y))

// -----

// Uniques tell apart what the paper's notation must rename.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(x : integer) (x_2 : integer). addInteger x x_2
(lam x-1 (con integer) (lam x-2 (con integer) {- a {- nested -} comment -} [(builtin addInteger) x-1 x-2]))

// -----

// Quoted names, and one that is a built-in's.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(`$d` : integer) (trace_2 : string). trace {integer} trace_2 `$d`
(lam `$d`-1 (con integer) (lam trace (con string) [{(builtin trace) (con integer)} trace `$d`-1]))

// -----

// In a datatype that is not recursive, its own name in a field is the outer one.
// CHECK-NEXT: // -----
// CHECK-NEXT: /\D.
// CHECK-NEXT:   let data D = (C(D)) with m in
// CHECK-NEXT:   ()
(abs D (type)
  (let (nonrec) (datatypebind (datatype (tyvardecl D (type)) m (vardecl C (fun D D)))) (con unit ())))
