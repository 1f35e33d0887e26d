// RUN: fir-run %s | FileCheck %s --match-full-lines
// RUN: fir-opt -dbe -cokc -lower-all -verify-roundtrip %s | fir-run - | FileCheck %s --match-full-lines
// RUN: fir-opt -lower-all %s | not grep -w let
// RUN: fir-opt -O2 -emit=uplc %s | fir-run - | FileCheck %s --match-full-lines

// Section 4.4: Tree and Forest.
// CHECK: (con integer 3)
let rec data Tree A = (Node(A, Forest A)) with matchTree;
        data Forest A = (Nil(), Cons(Tree A, Forest A)) with matchForest in
let rec tree : forall A. Tree A -> integer = /\A. \t : Tree A.
          matchTree {A} t {integer} (\(x : A) (f : Forest A). addInteger 1 (forest {A} f));
        forest : forall A. Forest A -> integer = /\A. \f : Forest A.
          matchForest {A} f {integer} 0
            (\(t : Tree A) (g : Forest A). addInteger (tree {A} t) (forest {A} g)) in
let leaf : Tree unit = Node {unit} () (Nil {unit}) in
tree {unit} (Node {unit} () (Cons {unit} leaf (Cons {unit} leaf (Nil {unit}))))
