// Programs that a careless pass makes much larger or much slower.

#include "Testing/Programs/Shapes/Shapes.h"

namespace fir {

ArrayRef<StringRef> shapesOfGrowth() {
  static constexpr StringRef shapes[] = {
      // Self-application, through a datatype and through `ifix`.
      R"(let rec data R = (MkR(R -> $F $1(|, integer))) with unR in
         let w : R -> $F = \(r : R) (j : integer). unR r {integer} (\(f : R -> $F) $1(|(z : integer)).
           $(case {integer} j [$1(1|z), f r (f r $1(0|z))]|
             $ifDone(integer, j, $work, $(f r $dec(j)|$mix(f r $dec(j), f r $dec(j))))))
         in w (MkR w $1(|0)) k)",
      R"((/\S. \(roll : (S -> $F) -> S) (unroll : S -> S -> $F).
           let w : S -> $F = \(s : S) (j : integer). $ifDone(integer, j, $work,
             $($e(unroll s s $dec(j))|$mix(unroll s s $dec(j), unroll s s $dec(j))))
           in $(w (roll w) k|(\s : S. unroll s s) (roll w) k|
                let fix : ($F -> $F) -> $F = \f : $F -> $F.
                  (\s : S. unroll s s) (roll (\s : S. f (\x : integer. unroll s s x))) in
                fix (\(go : $F) (j : integer). $ifDone(integer, j, n, $mix(go $dec(j), $e(go $dec(j))))) k))
         {ifix (\(R :: * => *) A. R A -> A) $F}
         (\f : ifix (\(R :: * => *) A. R A -> A) $F -> $F. wrap (\(R :: * => *) A. R A -> A) $F f)
         (\s : ifix (\(R :: * => *) A. R A -> A) $F. unwrap s))",

      // Towers of higher-order functions, and chains that double at each step.
      R"($twice $(twice {$F} (twice {integer})|twice {$F -> $F} (twice {$F}) (twice {integer})|
                  twice {$F} (twice {$F} (twice {integer}))) (\x : integer. $e(addInteger x m)) n)",
      R"($twice $if(integer, lessThanInteger n -400, twice {($F -> $F) -> $F -> $F} (twice {$F -> $F}) (twice {$F})
           (twice {integer}) (addInteger m) n, $work))",
      R"(let f : $F = \x : integer. addInteger x m in
         $x8(let f : $F = \x : integer. $1(f (f x)|$if(integer, $test(x), f 1, f x)|addInteger (f x) (f 1)) in)
         $1(||$x8(let f : $F = \x : integer. $if(integer, $test(x), f 1, f x) in)) f n)",
      "let a : integer = $work in $x8(let a : integer = addInteger a a in) "
      "$(|let a : integer = addInteger a a in let a : integer = subtractInteger a (addInteger a a) "
      "in) a",
      R"(let c : bool = p in
         $x8(let c : bool = $if(bool, c, $test(n), $if(bool, $test(m), true, false)) in)
         $if(integer, c, $work, $work))",

      // Expensive work that is shared, or that one path does not need.
      R"($(let $(|~)a : integer = $dear(n) in $if(integer, p, a, 1)|$if(integer, p, $dear(n), 1)|
           let g : $F = \x : integer. $mix(x, $dear(n)) in $if(integer, p, $mix(g 1, g 2), 1)|
           let a : integer = $dear(n) in let g : $F = \x : integer. $mix(x, a) in g (g (g (g (g (g (g (g 1)))))))|
           let a : integer = $dear(n) in
             let rec go : $F = \j : integer. $ifDone(integer, j, 0, $mix(a, go $dec(j))) in go 9|
           let rec go : $F = \j : integer. $ifDone(integer, j, 0, $mix($dear(n), go $dec(j))) in go k))",

      // A large constant with many uses, and a small call that would make one.
      R"(let c : $1(bytestring|list bytestring|data) = $1(#$large|con {list bytestring} [#$large]|con {data} (B #$large)) in
         let a : integer = n in
         $x8(let a : integer = indexByteString $1(c|(headList {bytestring} c)|(unBData c)) (modInteger a 64) in
             let a : integer = indexByteString $1(c|(headList {bytestring} c)|(unBData c)) (modInteger a 7) in) a)",
      R"(indexByteString $((replicateByte 8192 7)|(integerToByteString true 8192 7)) $(k|n))",
  };
  return shapes;
}

} // namespace fir
