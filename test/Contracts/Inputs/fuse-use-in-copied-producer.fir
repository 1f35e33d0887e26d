let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons n (make (subtractInteger n 1))] in
let rec sum : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
\k : integer.
let xs : List = make k in
let rec app : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Cons (sum xs) Nil, Cons n (app (subtractInteger n 1))] in
sum (app k)
