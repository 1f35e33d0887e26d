// Cases, for the passes that decide, merge or shorten them.

#include "Testing/Programs/Shapes/Shapes.h"

namespace fir {

ArrayRef<StringRef> shapesOfBranches() {
  static constexpr StringRef shapes[] = {
      // A case of a case.
      R"(let $lazy c : bool = $if(bool, $bool, $(true|false|$bool|$fail(bool)),
           $(false|true|$bool|fx {bool} true|case {bool} n [true, false $(|, p)]))
         in $($if(integer, c, $work, $place($i))|case {integer} c [$work]|
              $if(integer, c, $if(integer, c, 1, 2), $work)|$mix($work, $if(integer, c, 1, 2))))",
      R"(case {integer} $if(integer, $bool, $(0|1|2|-1|$work|$fail(integer)), $(0|1|5|$work))
           [$work, $place($i) $(|, $work)])",
      R"($Maybe let o : Maybe integer = $if(Maybe integer, $bool, $just($work),
           $($nothing|$fail(Maybe integer)|fx {Maybe integer} $just($work))) in
         let r : Maybe integer = $onMaybe(Maybe integer, o, $($nothing|o|$just(1)), v,
           $($just(v)|$just($e($inc(v)))|o|$if(Maybe integer, $test(v), o, $nothing)))
         in $onMaybe(integer, r, $work, w,
              $($place(w)|$onMaybe(integer, $(o|r|$just(w)), 7, z, $mix(w, z)))))",
      R"(let a : integer = case {integer} $(p|n) [$($work|$fail(integer)), $($fail(integer)|$i)] in
         let b : integer = $work in $place($mix(a, b)))",

      // A constructor that is known, at once or through a variable.
      R"(let $lazy s : sop [integer, integer] [integer] =
           constr {sop [integer, integer] [integer]} $(0 [$work, $work]|1 [$work]|0 [n, m]) in
         $mix($place(case {integer} s [$f2, $f]),
              $(1|case {integer} s [\(a : integer) (b : integer). $(a|b), \a : integer. 0])))",
      R"($Pair let $lazy s : $P = $pair($work, $work) in
         $place($(matchPair {integer} {integer} $(s|$pair($work, $work)) {integer} (fx {$F2} $f2)|
                  $onPair(integer, s, a, b, $(a|b|1)))))",
      R"($Maybe matchMaybe {integer} $((Just {integer} $work)|(Nothing {integer}))
           $({integer} $work (fx {$F} $f)|{$F} $f (fx {$F2} $f2) $work))",
      R"($(case {integer} $(0|1|2|3|-1|18446744073709551616) [$work, $work $(|, $work)]|
           case {integer} $(true|false) [$work $(|, $work)]|
           case {integer} (con {list integer} $([]|[1]|[1, 2]))
             [\(h : integer) (t : list integer). $mix(h, headList {integer} t) $(|, $work)]|
           case {integer} (con {pair integer integer} (1, 2)) [$f2]))",

      // A variable that is examined again.
      R"(let $lazy c : $1(bool|integer) = $1($bool|$work) in
         case {integer} c [$place(case {integer} c [$work $(|, $work)]),
                           $place(case {integer} c [$work $(|, $work)])])",
      R"(let $lazy l : list integer = fx {list integer} $(xs|xs|(mkCons {integer} $work xs)) in
         $(case {integer} l [\(h : integer) (t : list integer). $place($(headList {integer} $(l|t)|
               headList {integer} (tailList {integer} l)|$if(integer, nullList {integer} $(l|t), 1, h)|
               case {integer} l [\(g : integer) (r : list integer). $mix(g, h) $(|, 5)])),
             $place($(headList {integer} l|$if(integer, nullList {integer} l, 1, 2)|1|
               headList {integer} (tailList {integer} l)|
               case {integer} l [\(g : integer) (r : list integer). g $(|, 5)]))]|
           $mix($place(headList {integer} l), $if(integer, nullList {integer} l, 1, 2))|
           chooseList {integer} {integer} l $work $work|
           chooseList {integer} {forall D. integer} l (/\D. $work) (/\D. headList {integer} l) {unit}))",
      R"(let $lazy q : pair data data = mkPairData $(d|(iData $work)) (iData $work) in
         let a : data = $(fstPair|sndPair) {data} {data} q in
         case {integer} q [\(x : data) (y : data).
           $if(integer, equalsData a $(x|y), unIData ($(fstPair|sndPair) {data} {data} q), 2)])",
      R"(let s : sop [integer, integer] [integer, integer] [] =
           case {sop [integer, integer] [integer, integer] []} k
             [constr {sop [integer, integer] [integer, integer] []} 0 [n, 7],
              constr {sop [integer, integer] [integer, integer] []} 1 [8, m],
              constr {sop [integer, integer] [integer, integer] []} 2 []] in
         let rec show : (sop [integer, integer] [integer, integer] []) -> integer =
           \r : sop [integer, integer] [integer, integer] [].
             case {integer} r [subtractInteger, \(a : integer) (b : integer). $mix(b, a), $(9|show r)] in
         case {integer} s [
           \(a : integer) (b : integer).
             show (constr {sop [integer, integer] [integer, integer] []} $(0|0|1) [$(a, b|a, b|b, a|a, a|a, m)]),
           \(a : integer) (b : integer). show $(s|(constr {sop [integer, integer] [integer, integer] []} $(0|1) [a, b])),
           $(1|show s)])",

      // Branches that are alike, and negation.
      R"(let $lazy c : bool = $($bool|$(lessThanInteger|lessThanEqualsInteger|equalsInteger) n m|
           $(lessThanByteString|lessThanEqualsByteString) (serialiseData (iData n)) (serialiseData (iData m))) in
         $(case {integer} $(c|n|$work) [$1(m|1|$work) $(|, $1(m|1|$work))]|
           case {integer} n [$1(m|1|$work), $1(m|1|$work), $i]|
           ifThenElse {integer} c $1(m|1|$work) $1(m|1|$work)|
           case {integer} xs [\(h : integer) (t : list integer). $(m|h) $(|, m)]|
           $if(integer, $if(bool, c, $(true|false), $(true|false)), 1, 2)|
           ifThenElse {integer} (case {bool} c [$(true|false), $(true|false)]) n 5))",

      R"(let $lazy c : bool = $bool in case {integer} $(c|(fx {bool} c))
           [let a : integer = $1(trace {integer} "a" n|divideInteger 1 n|$work) in $mix(a, $i),
            let b : integer = $1(trace {integer} "a" n|divideInteger 1 n|$work) in $($mix(b, 1)|2)])",
      R"(let s : $S = case {$S} k [constr {$S} 0 [n], constr {$S} 1 [m], constr {$S} 0 [7], constr {$S} 1 [8]] in
         case {integer} (case {$S} $(s|(fx {$S} s)) [\a : integer. constr {$S} $(0|0|1) [$(a|a|m)],
                                                     \a : integer. constr {$S} $(1|1|0) [$(a|a|$work)]]) [$f, $f])",

      // Branches that make one call with one operand in common, which is evaluated after the test.
      R"(let g : $F2 = $f2 in
         $if(integer, $(trace {bool} "test" p|$bool|lessThanInteger (divideInteger 6 m) 2),
           $2(subtractInteger|addInteger|divideInteger|g) $3($common $work|$work $common),
           $2(subtractInteger|addInteger|divideInteger|g) $3($common $work|$work $common)))",

      // Chains of comparisons, with gaps, repeated keys, and branches that share their code.
      R"(let $lazy t : integer = $(n|$work|fstPair {integer} {list data} (unConstrData d)|
             fstPair {integer} {list data} (unConstrData (constrData k (mkNilData ())))|unIData d) in
         $if(integer, equalsInteger $(0 t|t 0|1 t), $e(10),
           $if(integer, equalsInteger $(1 t|1 t|0 t|2 t|1 m|-1 t), $($e(11)|$if(integer, equalsInteger $(1|2) t, 5, 6)),
             $($fail(integer)|$e($(12|t))|
               $if(integer, equalsInteger $(2 t|2 t|3 t|1 t), $e(13), $($fail(integer)|$e(14)|
                 $if(integer, equalsInteger 3 t, 15, $($fail(integer)|16))))))))",
      R"(let $lazy t : integer = $(n|$work) in
         let last : forall D. integer = /\D. $($work|$fail(integer)) in
         let next : forall D. integer = /\D.
           $(|let u : integer = $work in) $if(integer, equalsInteger $(0|1|2) $(t|t|m), $work, $(last {unit}|n|$work)) in
         $if(integer, equalsInteger $(0|1) t, $if(integer, $bool, $work, next {unit}),
             $mix(next {unit}, $(1|last {unit}))))",

      // Fields of a list, and of Data.
      R"(case {integer} xs [\(a : integer) (r : list integer).
           case {integer} $(r|r|r|xs) [\(b : integer) (s : list integer). $e(
             case {integer} s [\(c : integer) (t : list integer).
               $(c|c|$mix(a, c)|$mix(b, c)|headList {integer} $(r|s|t)|
                 case {integer} t [\(e : integer) (u : list integer). $(e|1)]) $(||, $work)])
             $(|||, $work)] $(|||, $work)])",
      R"(let $lazy r : list integer = tailList {integer} $(xs|(tailList {integer} xs)|(dropList {integer} $(1|-1|2|n) xs)) in
         let s : list integer = fx {list integer} $((tailList {integer} r)|(dropList {integer} $(0|1|-1|2) r)) in
         $place($(headList {integer} s|headList {integer} (tailList {integer} s)|1|
                  $if(integer, nullList {integer} $(s|(tailList {integer} s)), 1, 2)|
                  $mix(headList {integer} r, headList {integer} s))))",
      R"(let $lazy v : data = fx {data} d in
         chooseData {unit -> integer} v
           (\u : unit. let c : pair integer (list data) = unConstrData $(v|v|(iData n)) in
                       $(1|fstPair {integer} {list data} c))
           (\u : unit. let c : $1(list (pair data data)|list data) = $1(unMapData|unListData) v in $work)
           (fx {unit -> integer} (\u : unit. let c : list data = unListData $(v|v|(listData (mkNilData u))|(iData m)) in 3))
           (\u : unit. let $lazy c : integer = unIData v in $(c|4|chooseUnit {integer} u 5))
           (\u : unit. let c : $2(bytestring|integer) = $2(unBData|unIData) v in $work)
           (fx {unit} ()))",

      // Many paths that log and fail.
      R"(case {integer} n [$work, $x8($(let u : $1(unit|integer) =
           trace {$1(unit|integer)} $("a"|"b"|"c") $1(()|$i) in $(error {integer}|error {integer}|$fail(integer)|1),))
           $($fail(integer)|$work)])",

      // A join point that every branch ends by calling, or nearly.
      R"(let next : $F = \x : integer. $mix($mix($e(x), $work), $mix($mix(x, m), $mix(n, x))) in
         case {integer} $bool [next $work, $(next $work|$if(integer, $test(m), next 1, $(next m|$fail(integer)|2))|
                                             let y : integer = $work in next y|$inc(next 1)|next (next 1))])",

      // A small result with one use on each path, or nearly.
      R"(let r : integer = $(addInteger n 1|divideInteger 6 n|$e(n)) in
         case {integer} $bool [$(r|$mix($work, r)|1|$fail(integer)), $($mix(r, m)|$place(r)|$mix(r, r))])",
      R"($Maybe let o : Maybe integer = case {Maybe integer} $bool [constr {Maybe integer} 0 [], constr {Maybe integer} 1 [$(n|$work)]] in
         case {integer} $test(m) [$onMaybe(integer, o, 1, v, v), $place($onMaybe(integer, o, $work, v, $inc(v)))])",

      // A `case` with two branches on something other than a bool, for rewrites that need a bool.
      R"(let s : sop [] [] = case {sop [] []} $bool [constr {sop [] []} 0 [], constr {sop [] []} 1 []] in
         let c : bool = case {bool} $($opaque(sop [] [], s)|s|n) [$(false, true|true, false)] in
         $mix($if(integer, c, 1, 2), $if(integer, c, n, m)))",
      R"(let t : integer = case {integer} $bool [$(0|1), $(1|0|k)] in
         case {integer} t [$(t|$mix(t, n)|$work), $mix(m, t)])",

      // A chain of comparisons on a number that need not be a tag, whose last branch returns.
      R"($(case {integer} (unConstrData $(d|(constrData k (mkNilData ())))) [\(t : integer) (r : list data). $chain(t)]|
           let l : list integer = mkCons {integer} (subtractInteger k 2) xs in
           case {integer} $opaque(list integer, l) [\(t : integer) (r : list integer). $chain(t)]|
           case {integer} xs [\(t : integer) (r : list integer). $chain(t), 0]))",

      // One use on each path, but in code that may run any number of times.
      R"(let r : integer = $(addInteger n 1|divideInteger 6 n|trace {integer} "r" n) in
         case {integer} $bool [r, $(let ~z : integer = r in $($mix(z, z)|$if(integer, $test(m), z, 1))|
           let rec g : $F = \j : integer. $ifDone(integer, j, 0, $mix(r, h $dec(j)));
                   h : $F = \j : integer. $mix(g j, $(1|g j)) in $(h k|g 2))])",

      // Branches of `chooseData` that take a real argument.
      R"(chooseData {$F} d (\u : integer. $(1|u)) (\u : integer. 2) (\u : integer. $work)
           (\u : integer. $(u|3)) $((\u : integer. $mix(u, 4))|$f) $(n|$work))",

      // Branches that are computed, where every alternative has fields.
      R"(case {integer} $if($S, $bool, constr {$S} 0 [$i], constr {$S} 1 [$i]) [fx {$F} $f, $(fx {$F} $f|$f)])",
  };
  return shapes;
}

} // namespace fir
