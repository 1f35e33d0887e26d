let rec f : forall A. (\X. integer -> integer) A -> integer -> integer = /\A. \(p : (\X. integer -> integer) A) (n : integer). case {integer} (lessThanInteger n 0) [g p {A} (subtractInteger n 1), p n];
 g : (integer -> integer) -> forall B. integer -> integer = \q : integer -> integer. /\B. \n : integer. f {B} q n in
let k : integer -> integer = \z : integer. z in
addInteger (f {unit} k 3) (g k {unit} 2)
