let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons n (make (subtractInteger n 1))] in
let rec two : List -> List -> integer = \(a : List) (b : List).
  case {integer} a [case {integer} b [0, \(h : integer) (t : List). h], \(h : integer) (t : List). h] in
let xs : List = make 3 in
let f : unit -> integer = \u : unit. two xs xs in 0
