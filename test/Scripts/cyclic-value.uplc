-- A Scott-encoded value that holds itself stays a function.
-- RUN: for level in -O1 -O2 -Os; do fir-opt $level -quiet %s -o %t.uplc && \
-- RUN:   fir-run -max-steps=1000 %t.uplc | grep '^(lam' || exit 1; \
-- RUN: done
(program 1.1.0
[(lam go (lam t [go go (con integer 0)])) (lam go (lam l [l (lam h [go go])]))])
