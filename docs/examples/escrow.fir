// Releases funds if the seller has signed, and the payments add up to the price.
let rec has : bytestring -> list data -> bool = \(key : bytestring) (signers : list data).
  case {bool} signers
    [\(first : data) (rest : list data).
       case {bool} (equalsByteString key (unBData first)) [has key rest, true],
     false] in
let amountOf : data -> integer = \payment : data.
  unIData (headList {data} (sndPair {integer} {list data} (unConstrData payment))) in
let rec total : list data -> integer = \payments : list data.
  case {integer} payments
    [\(first : data) (rest : list data). addInteger (amountOf first) (total rest), 0] in
let require : bool -> unit = \holds : bool. case {unit} holds [error {unit}, ()] in
\(signers : data) (payments : data).
  let signed : unit = require (has #c0ffee (unListData signers)) in
  require (lessThanEqualsInteger 100 (total (unListData payments)))
