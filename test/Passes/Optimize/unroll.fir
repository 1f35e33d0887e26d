// RUN: fir-opt -match-to-case -passes="fixpoint(flatten,unroll,beta,inline,cokc,beta,inline,dbe),forward" -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The list is written out.
// CHECK: \n : integer. addInteger n (addInteger 2 0)
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec sum : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
\n : integer. sum (Cons n (Cons 2 Nil))

// -----

// Its end is not known.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data List = (Nil(), Cons(integer, List)) with match in
// CHECK-NEXT: let rec sum : List -> integer =
// CHECK-NEXT:           \xs : List. case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
// CHECK-NEXT: \rest : List. sum (constr {List} 1 [1, rest])
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec sum : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
\rest : List. sum (Cons 1 rest)

// -----

// The loop does not go on with a field.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data List = (Nil(), Cons(integer, List)) with match in
// CHECK-NEXT: let rec spin : List -> integer =
// CHECK-NEXT:           \xs : List. case {integer} xs [0, \(h : integer) (t : List). spin (constr {List} 1 [h, t])] in
// CHECK-NEXT: \c : bool. case {integer} c [1, spin (constr {List} 1 [1, constr {List} 0 []])]
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec spin : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). spin (Cons h t)] in
\c : bool. case {integer} c [1, spin (Cons 1 Nil)]
