let rec f : forall A. integer -> sop [(\X. integer) A, integer] = /\A. \n : integer. case {sop [(\X. integer) A, integer]} (lessThanInteger n 0) [f {A} (subtractInteger n 1), constr {sop [integer,integer]} 0 [n, n]] in
\(h : (forall B. B -> integer) -> integer). h (/\B. \b : B. case {integer} (f {B} 3) [\(a : integer) (c : integer). a])
