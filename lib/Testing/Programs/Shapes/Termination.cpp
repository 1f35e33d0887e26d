// Loops that terminate, and similar ones that do not, for the analyses that prove termination. They
// use `case` and no traces, so that Judging/EndlessLoops.h can tell which runs never end.

#include "Testing/Programs/Shapes/Shapes.h"

namespace fir {

ArrayRef<StringRef> shapesOfTermination() {
  static constexpr StringRef shapes[] = {
      // Counters that go either way or stand still, with the exit on either side of the test.
      R"(let rec go : $F = \j : integer.
           case {integer} ($(lessThanEqualsInteger|lessThanInteger|equalsInteger) $(j 0|0 j|j k|k j|j 2))
             [$1($around(go $step(j)), 1|j, $around(go $step(j)))]
         in $unneeded(go $(k|1|-1|3|(subtractInteger k 2))))",
      // A bound that moves too, and a step that is passed to another parameter.
      R"(let rec go : $F2 = \(j : integer) (z : integer).
           case {integer} ($(lessThanEqualsInteger|lessThanInteger|equalsInteger) $(j z|z j|j 0))
             [$1($around(go $step(j) $(z|$step(z)|$step(z))), 1|
                 j, $around(go $step(j) $(z|$step(z)|$step(z)))|
                 $around(go j $step(j)), z)]
         in $unneeded(go $(k|0|2) $(k|1|3)))",
      // A bound that moves in step with the counter, and a counter that alternates.
      R"(let rec go : $F2 = \(j : integer) (z : integer).
           case {integer} ($(lessThanEqualsInteger|lessThanInteger) $1(j z|z j))
             [go $($1($dec(j) $dec(z)|(addInteger 1 j) (addInteger 1 z))|(subtractInteger $1(-1|1) j) z), 1]
         in $unneeded(go $1(k -2|0 k)))",
      // A call that passes more or fewer arguments than the loop has parameters.
      R"(let last : $F = \x : integer. $(divideInteger 1 x|$e(x)) in
         let rec go : $F2 = \j : integer. case {$F} (lessThanEqualsInteger j 0)
           [let r : $1(integer|$F) = go $dec(j) $1(0|) in \x : integer. $(x|$1(r|r x)), last]
         in $(let g : $F = go k in 1|$unneeded(go k n)))",
      // Two calls, of which one may not make progress.
      R"(let rec go : $F = \j : integer. case {integer} (lessThanEqualsInteger j 0)
           [$(case {integer} p [go $dec(j), go $step(j)]|addInteger (go $dec(j)) (go $step(j))|
              case {integer} (equalsInteger j 2) [go $dec(j), go $step(j)]), 0]
         in $unneeded(go k))",

      // Recursion on a field of the argument, which terminates. Also on the argument itself, on a
      // rebuilt copy of it, or on a field of another value, which may not.
      R"(let rec go : list integer -> list integer -> integer = \(l : list integer) (r : list integer).
           case {integer} l [\(h : integer) (t : list integer).
             $around(go $(t r|t r|l r|l t|(mkCons {integer} h t) r|(mkCons {integer} 1 l) t|t l)), 0]
         in $unneeded(go xs $(xs|(con {list integer} [1]))))",
      R"($List let other : $L = $list in let rec go : $L -> $F = \(l : $L) (a : integer).
           case {integer} $(l|l|l|other) [a, \(h : integer) (t : $L).
             $around(go $(t|t|l|(constr {$L} 1 [h, t])|(constr {$L} 1 [a, l])) $(a|h|$step(a)))]
         in $unneeded(go $list 1))",

      // A list without end, of which only the start is needed.
      R"($List let rec from : integer -> $L = \j : integer.
           $(constr {$L} 1 [j, from $step(j)]|
             case {$L} (lessThanInteger k j) [constr {$L} 1 [j, from $step(j)], constr {$L} 0 []])
         in $consume(from 0))",

      // A recursive group in which only one function is free of effects.
      R"(let rec first : $F = \j : integer. $(j|$inc(j));
                 second : $F = \j : integer. $(divideInteger 1 (first j)|$e(first j))
         in $unneeded(second $(k|n|0)))",
  };
  return shapes;
}

} // namespace fir
