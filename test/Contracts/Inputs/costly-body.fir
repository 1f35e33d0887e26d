\(n : integer) (go : bool).
let k : integer -> integer = \x : integer. addInteger x n in
let s : integer -> integer = \x : integer. multiplyInteger x x in
let s4 : integer -> integer = \x : integer. s (s (s (s x))) in
let f : (integer -> integer) -> sop [integer -> integer, integer] = \g : integer -> integer.
  constr {sop [integer -> integer, integer]} 0 [g, s4 (s4 (s4 (s4 (s4 n))))] in
let rec use : integer -> sop [integer -> integer, integer] -> integer = \(i : integer) (p : sop [integer -> integer, integer]).
  case {integer} i [case {integer} p [\(g : integer -> integer) (v : integer). g v], use 0 (f k)] in
let rec loop : integer -> integer = \i : integer.
  case {integer} (lessThanInteger i 0) [addInteger (loop (subtractInteger i 1)) (loop (subtractInteger i 2)),
   case {integer} go [0, addInteger (use 1 (f k)) (use 0 (f k))]] in
loop 2
