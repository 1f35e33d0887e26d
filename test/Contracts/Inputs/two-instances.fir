let rec none : forall A. integer -> sop [] [A] = /\A. \n : integer. case {sop [] [A]} (lessThanInteger n 0) [none {A} (subtractInteger n 1), constr {sop [] [A]} 0 []] in
let rec f : integer -> sop [] [sop [integer, integer]] = \n : integer.
  case {sop [] [sop [integer, integer]]} n [none {sop [integer,integer]} n, let p : sop [integer,integer] = constr {sop [integer,integer]} 0 [n, n] in constr {sop [] [sop [integer,integer]]} 1 [p], f (subtractInteger n 1)] in
\n : integer.
addInteger (case {integer} (f n) [0, \p : sop [integer,integer]. case {integer} p [\(a:integer) (b:integer). addInteger a b]])
 (case {integer} (none {sop [integer, integer, integer -> integer]} n) [0, \p : sop [integer,integer,integer->integer]. case {integer} p [\(a:integer) (b:integer) (c : integer -> integer). c (addInteger a b)]])
