// fir-reproducer: 1
// option: -passes=dbe,fixpoint{max=3}(cokc,inline{budget=20}),beta,inline
// option: -target=plutus-1.1
// option: -protocol=11
// option: -ledger-language=v3
// option: -emit=uplc
// option: -verify-semantics=true
// option: -verify-argument=1
\n : integer. let dead : integer = 1 in case {integer} true [0, n]
