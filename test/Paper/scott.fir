// RUN: fir-run %s | FileCheck %s --match-full-lines
// RUN: fir-opt -dbe -cokc -lower-all -verify-roundtrip %s | fir-run - | FileCheck %s --match-full-lines
// RUN: fir-opt -lower-all %s | not grep -w let
// RUN: fir-opt -O2 -emit=uplc %s | fir-run - | FileCheck %s --match-full-lines

// Section 2: Bool and Nat, Scott-encoded by hand, the second with `ifix`.
// CHECK: (con string "one")
(/\Bool. \(yes : Bool) (choose : Bool -> forall R. R -> R -> R).
  let zero : ifix (\(N :: * => *) I. forall R. R -> (N I -> R) -> R) unit =
    wrap (\(N :: * => *) I. forall R. R -> (N I -> R) -> R) unit
      (/\R. \(z : R) (s : ifix (\(N :: * => *) I. forall R. R -> (N I -> R) -> R) unit -> R). z) in
  (unwrap zero) {string} (choose yes {string} "none" "one")
    (\p : ifix (\(N :: * => *) I. forall R. R -> (N I -> R) -> R) unit. "more"))
  {forall R. R -> R -> R} (/\R. \(f : R) (t : R). t) (\b : forall R. R -> R -> R. b)
