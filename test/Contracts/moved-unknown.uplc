-- A call that a pass has remade has no recorded effects, and moving it must not seem to add any.
-- RUN: fir-opt -Os -verify-semantics %s -o %t.uplc && %status 1 fir-run %t.uplc 1
(program 1.1.0
(lam j (force [(force (builtin ifThenElse)) [(builtin lessThanEqualsInteger) j (con integer 0)]
  (con integer 0) (delay (case [(con integer 0) (con integer 0)]))])))
