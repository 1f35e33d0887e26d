let data Maybe A = (Nothing(), Just(A)) with match in
let data R A = (Bad(), Ok(A, integer), Other(A)) with matchR in
\k : integer.
let f : integer -> Maybe integer = \n : integer. Just {integer} n in
case {integer} (f k)
  [let data T = (T1(), T2()) with mt in
   let g : integer -> R T = \n : integer. case {R T} (lessThanInteger n 0) [Bad {T}, Other {T} T1] in
   case {integer} (g k) [1, \(t : T) (i : integer). i, \t : T. case {integer} t [2, 3]],
   \v : integer. v]
