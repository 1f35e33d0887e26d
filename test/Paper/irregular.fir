// RUN: fir-run %s | FileCheck %s --match-full-lines
// RUN: fir-opt -dbe -cokc -lower-all -verify-roundtrip %s | fir-run - | FileCheck %s --match-full-lines
// RUN: fir-opt -lower-all %s | not grep -w let
// RUN: fir-opt -O2 -emit=uplc %s | fir-run - | FileCheck %s --match-full-lines

// Section 4.4 in full: one family with an irregular, a higher-kinded and a plain datatype, and the
// polymorphic recursion that the irregular one needs.
// CHECK: (con integer 2)
let rec data Nest A = (Leaf(A), Deeper(Nest (sop [A, A]))) with matchNest;
        data Holder (F :: * => *) A = (Hold(F A, Top)) with matchHolder;
        data Top = (Stop(), More(Holder Nest integer)) with matchTop in
let rec depth : forall A. Nest A -> integer = /\A. \n : Nest A.
  matchNest {A} n {integer} (\a : A. 1)
    (\m : Nest (sop [A, A]). addInteger 1 (depth {sop [A, A]} m)) in
let nest : Nest integer =
  Deeper {integer} (Leaf {sop [integer, integer]} (constr {sop [integer, integer]} 0 [1, 2])) in
matchTop (More (Hold {Nest} {integer} nest Stop)) {integer} 0 (\h : Holder Nest integer.
  matchHolder {Nest} {integer} h {integer} (\(n : Nest integer) (t : Top). depth {integer} n))
