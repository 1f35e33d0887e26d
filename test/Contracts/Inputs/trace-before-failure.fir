\n : integer.
let p : sop [integer] = constr {sop [integer]} 0 [n] in
let w : integer = trace {integer} "w" n in
let x : integer = error {integer} in
addInteger (case {integer} p [\a : integer. x]) w
