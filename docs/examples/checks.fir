let ignore : integer -> unit = \n : integer. () in
let require : bool -> unit = \holds : bool. case {unit} holds [error {unit}, ()] in
\n : integer.
  let first : unit = ignore n in
  let second : unit = require (lessThanInteger 0 n) in
  n
