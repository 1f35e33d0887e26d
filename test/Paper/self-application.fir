// "Fixed Points in Plutus Core": `fix x. M` as `unroll(self{A}(y. M[unroll y / x]))`, written out,
// and then made by the compiler with each scheme.
// RUN: split-file %s %t
// RUN: fir-run %t/by-hand.fir | FileCheck %s
// RUN: fir-opt -lower-all %t/factorial.fir | fir-run - | FileCheck %s
// RUN: fir-opt -lower-all=scheme=fixby %t/factorial.fir | fir-run - | FileCheck %s
// RUN: fir-opt -lower-all=scheme=lazy %t/factorial.fir | fir-run -lazy - | FileCheck %s
// CHECK: (con integer 120)

// Under a strict strategy the Y combinator never reaches its function.
// RUN: not fir-run -max-steps=10000 %t/y.fir | FileCheck %s --check-prefix=LOOPS
// RUN: fir-run -lazy %t/y.fir | FileCheck %s
// LOOPS: exhausted

//--- by-hand.fir
(\s : ifix (\(R :: * => *) A. R A -> A) (integer -> integer). (unwrap s) s)
  (wrap (\(R :: * => *) A. R A -> A) (integer -> integer)
    (\(y : ifix (\(R :: * => *) A. R A -> A) (integer -> integer)) (n : integer).
      case {integer} (equalsInteger n 0) [multiplyInteger n ((unwrap y) y (subtractInteger n 1)), 1]))
  5

//--- factorial.fir
let rec factorial : integer -> integer = \n : integer.
  case {integer} (equalsInteger n 0) [multiplyInteger n (factorial (subtractInteger n 1)), 1] in
factorial 5

//--- y.fir
let y : forall A. (A -> A) -> A = /\A. \f : A -> A.
  (\z : ifix (\(R :: * => *) B. R B -> B) A. f ((unwrap z) z))
    (wrap (\(R :: * => *) B. R B -> B) A (\z : ifix (\(R :: * => *) B. R B -> B) A. f ((unwrap z) z))) in
y {integer -> integer} (\(self : integer -> integer) (n : integer).
  case {integer} (equalsInteger n 0) [multiplyInteger n (self (subtractInteger n 1)), 1]) 5
