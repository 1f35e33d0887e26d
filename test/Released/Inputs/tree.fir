let fixBy : forall (F :: * => *). ((forall Q. F Q -> Q) -> forall Q. F Q -> Q) -> (forall Q. F Q -> F Q) -> forall Q. F Q -> Q =
  /\(F :: * => *). \by : (forall Q. F Q -> Q) -> forall Q. F Q -> Q.
    (/\A B. \f : (A -> B) -> A -> B.
       (\s : ifix (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> A -> B)) (\o. o).
          (unwrap s) s)
         (wrap (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> A -> B)) (\o. o)
            (\s : ifix (\(w :: (* => *) => *) (f :: * => *). f (w (\o. o) -> A -> B)) (\o. o).
               f (\a : A. (unwrap s) s a))))
      {forall Q. F Q -> F Q}
      {forall Q. F Q -> Q}
      (\(r : (forall Q. F Q -> F Q) -> forall Q. F Q -> Q) (f : forall Q. F Q -> F Q).
         by (/\Q. \k : F Q. r f {Q} (f {Q} k))) in
let rec data Tree A = (Node(A, Forest A)) with matchTree;
        data Forest A = (Empty(), Grow(Tree A, Forest A)) with matchForest in
let r : forall Q. ((Tree string -> integer) -> (Forest string -> integer) -> Q) -> Q =
  fixBy {\Q. (Tree string -> integer) -> (Forest string -> integer) -> Q}
    (\r : forall Q. ((Tree string -> integer) -> (Forest string -> integer) -> Q) -> Q. /\Q. \k : (Tree string -> integer) -> (Forest string -> integer) -> Q.
       k
         (\x : Tree string.
            r {integer} (\(countTree : Tree string -> integer) (countForest : Forest string -> integer).
                 countTree x))
         (\x : Forest string.
            r {integer} (\(countTree : Tree string -> integer) (countForest : Forest string -> integer).
                 countForest x)))
    (/\Q. \(k : (Tree string -> integer) -> (Forest string -> integer) -> Q) (countTree : Tree string -> integer) (countForest : Forest string -> integer).
       k
         (\t : Tree string.
            matchTree {string} t {integer}
              (\(label : string) (children : Forest string). addInteger 1 (countForest children)))
         (\f : Forest string.
            matchForest {string} f {integer} 0
              (\(first : Tree string) (rest : Forest string).
                 addInteger (countTree first) (countForest rest)))) in
let countTree : Tree string -> integer =
  r {Tree string -> integer} (\(countTree : Tree string -> integer) (countForest : Forest string -> integer).
       countTree) in
let countForest : Forest string -> integer =
  r {Forest string -> integer} (\(countTree : Tree string -> integer) (countForest : Forest string -> integer).
       countForest) in
let unused : integer = 42 in
let leaf : Tree string = Node {string} "leaf" (Empty {string}) in
countTree (Node {string} "root" (Grow {string} leaf (Grow {string} leaf (Empty {string}))))
