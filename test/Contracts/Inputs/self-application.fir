\n : integer.
let rec data R = (MkR(R -> integer -> integer, integer)) with unR in
let w : R -> integer -> integer = \(r : R) (k : integer).
  unR r {integer} (\(f : R -> integer -> integer) (z : integer). case {integer} k [z, f r (f r z)]) in
w (MkR w n) n
