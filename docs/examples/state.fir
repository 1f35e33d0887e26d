// Sums the numbers up to n in the State monad, with a loop that works for any Monad.
let data Pair A B = (Pair(A, B)) with matchPair in
let data Monad (M :: * => *) =
  (Monad(forall A. A -> M A, forall A B. M A -> (A -> M B) -> M B)) with matchMonad in
let data State S A = (State(S -> Pair A S)) with matchState in
let run : forall S A. State S A -> S -> Pair A S =
  /\S A. \action : State S A. case {S -> Pair A S} action [\step : S -> Pair A S. step] in
let state : forall S. Monad (State S) = /\S.
  Monad {State S}
    (/\A. \x : A. State {S} {A} (Pair {A} {S} x))
    (/\A B. \(first : State S A) (next : A -> State S B).
       State {S} {B} (\s : S.
         case {Pair B S} (run {S} {A} first s) [\x : A. run {S} {B} (next x)])) in
let rec countDown : forall (M :: * => *). Monad M -> (integer -> M unit) -> integer -> M unit =
  /\(M :: * => *). \(monad : Monad M) (visit : integer -> M unit) (i : integer).
    case {M unit} monad
      [\(pure : forall A. A -> M A) (bind : forall A B. M A -> (A -> M B) -> M B).
         case {M unit} (lessThanInteger 0 i)
           [pure {unit} (),
            bind {unit} {unit} (visit i)
              (\done : unit. countDown {M} monad visit (subtractInteger i 1))]] in
let add : integer -> State integer unit = \i : integer.
  State {integer} {unit} (\total : integer. Pair {unit} {integer} () (addInteger total i)) in
\n : integer.
  case {integer} (run {integer} {unit} (countDown {State integer} (state {integer}) add n) 0)
    [\(done : unit) (total : integer). total]
