let f : forall A. A -> A = /\A. \x : A. x in
addInteger (let B = bool in f {(\X. integer) B} 1) (f {integer} 2)
