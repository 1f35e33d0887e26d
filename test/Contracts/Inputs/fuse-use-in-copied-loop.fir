let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons n (make (subtractInteger n 1))] in
let rec sum : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
\k : integer.
let xs : List = make k in
let rec prod : List -> integer = \ys : List.
  case {integer} ys [sum xs, \(h : integer) (t : List). multiplyInteger h (prod t)] in
prod (make (addInteger k 1))
