// RUN: fir-opt -match-to-case -unbox-newtypes -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The box goes from terms and types.
// CHECK: let double : (\A. A) integer -> integer =
// CHECK-NEXT:   \b : (\A. A) integer.
// CHECK-NEXT:     let x : integer = b in
// CHECK-NEXT:     addInteger x x in
// CHECK-NEXT: \n : integer. double n
let data Box A = (Box(A)) with match in
let double : Box integer -> integer = \b : Box integer. case {integer} b [\x : integer. addInteger x x] in
\n : integer. double (Box {integer} n)

// -----

// The caller sees this one.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Box A = (Box(A)) with match in
// CHECK-NEXT: \n : integer. constr {Box integer} 0 [n]
let data Box A = (Box(A)) with match in
\n : integer. Box {integer} n

// -----

// A recursive one has no type to be replaced by.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data Loop = (Loop(Loop -> integer)) with match in
// CHECK-NEXT: let l : Loop = constr {Loop} 0 [\k : Loop. 1] in
// CHECK-NEXT: case {integer} l [\f : Loop -> integer. f l]
let rec data Loop = (Loop(Loop -> integer)) with match in
let l : Loop = Loop (\k : Loop. 1) in
case {integer} l [\f : Loop -> integer. f l]
