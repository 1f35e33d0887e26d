// RUN: fir-opt -match-to-case -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A saturated matcher and constructor.
// CHECK: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: \n : integer. case {integer} (constr {Maybe integer} 1 [n]) [0, \x : integer. x]
let data Maybe A = (Nothing(), Just(A)) with match in
\n : integer. match {integer} (Just {integer} n) {integer} 0 (\x : integer. x)

// -----

// A matcher evaluates every branch, so one with an effect is bound first.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let scrutinee : Maybe integer = constr {Maybe integer} 1 [trace {integer} "a" n] in
// CHECK-NEXT:   let branch : integer = divideInteger 1 n in
// CHECK-NEXT:   case {integer} scrutinee [branch, \x : integer. x]
let data Maybe A = (Nothing(), Just(A)) with match in
\n : integer.
  match {integer} (Just {integer} (trace {integer} "a" n)) {integer} (divideInteger 1 n) (\x : integer. x)

// -----

// A constructor without all of its arguments stays a function.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: let Just : forall A. A -> Maybe A = /\A. \x : A. constr {Maybe A} 1 [x] in
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let make : integer -> Maybe integer = Just {integer} in
// CHECK-NEXT:   case {integer} (make n) [0, \x : integer. x]
let data Maybe A = (Nothing(), Just(A)) with match in
\n : integer.
  let make : integer -> Maybe integer = Just {integer} in
  match {integer} (make n) {integer} 0 (\x : integer. x)

// -----

// A function that only has the same name stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: let Just : integer -> integer = \x : integer. x in
// CHECK-NEXT: Just 1
let data Maybe A = (Nothing(), Just(A)) with match in
let Just : integer -> integer = \x : integer. x in Just 1
