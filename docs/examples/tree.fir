// Counts the nodes of a tree, with datatypes and functions that are mutually recursive.
let rec data Tree A = (Node(A, Forest A)) with matchTree;
        data Forest A = (Empty(), Grow(Tree A, Forest A)) with matchForest in
let rec countTree : Tree string -> integer = \t : Tree string.
          matchTree {string} t {integer}
            (\(label : string) (children : Forest string). addInteger 1 (countForest children));
        countForest : Forest string -> integer = \f : Forest string.
          matchForest {string} f {integer} 0
            (\(first : Tree string) (rest : Forest string).
               addInteger (countTree first) (countForest rest)) in
let unused : integer = 42 in
let leaf : Tree string = Node {string} "leaf" (Empty {string}) in
countTree (Node {string} "root" (Grow {string} leaf (Grow {string} leaf (Empty {string}))))
