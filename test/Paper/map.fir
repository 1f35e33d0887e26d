// RUN: fir-run %s | FileCheck %s --match-full-lines
// RUN: fir-opt -dbe -cokc -lower-all -verify-roundtrip %s | fir-run - | FileCheck %s --match-full-lines
// RUN: fir-opt -lower-all %s | not grep -w let
// RUN: fir-opt -O2 -emit=uplc %s | fir-run - | FileCheck %s --match-full-lines

// Figure 9: List, and the polymorphic `map` that needs thunking.
// CHECK: (con string "ab")
let rec data List A = (Nil(), Cons(A, List A)) with matchList in
let rec map : ∀A B. (A → B) → List A → List B = ΛA B. λ(f : A → B) (l : List A).
  matchList {A} l {List B} (Nil {B}) (λ(h : A) (t : List A). Cons {B} (f h) (map {A} {B} f t)) in
let rec join : List string -> string = \l : List string.
  matchList {string} l {string} "" (\(h : string) (t : List string). appendString h (join t)) in
join (map {bytestring} {string} decodeUtf8
  (Cons {bytestring} #61 (Cons {bytestring} #62 (Nil {bytestring}))))
