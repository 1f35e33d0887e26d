// -dbe removes `unused`, -cokc decides the match, and -lower-all encodes the datatype.
let data Maybe A = (Nothing(), Just(A)) with match in
let unused : integer = 42 in
match {integer} (Just {integer} 1) {integer} 0 (\x : integer. addInteger x 1)
