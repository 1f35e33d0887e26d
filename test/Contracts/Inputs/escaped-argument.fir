let data P A = (P1(), P2()) with m in
case {integer} (let data E = (E1()) with me in P1 {E}) [1, 2]
