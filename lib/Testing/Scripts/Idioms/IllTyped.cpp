// Scripts that catch a pass which assumes that they are well typed. Each comment below states an
// assumption that holds in typed programs, and the idioms beneath it break it.

#include "Testing/Scripts/Idioms/Idioms.h"

namespace fir {

ArrayRef<StringRef> illTypedIdioms() {
  static constexpr StringRef idioms[] = {
      // A total built-in cannot fail.
      R"(let u = $(addInteger $v 1|trace $v ()|iData $v|nullList $v|fstPair $v|mkCons $v $(xs|?datas|?integers)|equalsData $v d|
                   mkPairData d $v|listData $v|mkNilData $v|lengthOfByteString $v|appendString "a" $v|ifThenElse $v 1 2|
                   chooseList $v 1 2|chooseData $v 1 2 3 4 5|mapData $(?datas|$v)|equalsInteger $v $v)
         in $(()|$work|$if(p, u, 1)))",
      R"(let g = $(addInteger $v|@trace "a"|@headList ! !|addInteger !|@fstPair !|ifThenElse $v|@ifThenElse p|trace $v|@chooseList ! xs)
         in $place($(1|g|g 1|g !|g 1 2)))",

      // A function is given an argument and a delay is forced, never the other way round.
      R"($place($((\x. $e(x))|(delay $work)|(\x. delay $e(x))|(delay \x. $e(x))|(\x y. 1)|(delay delay 1)) $(!|$i|$i !|! $i|! !|$i $i)))",
      R"($place($(@ifThenElse $(0|!|! !|) p 1 2|@trace $(!|()|) "a" 1|@headList $(!|1|) xs|addInteger $(1 !|! 1|1 2 !|1 2 3)|
                  @fstPair $(! !|! 1|!) ?pair|@chooseUnit $(!|()) () 1)))",
      R"(let g = $(\x. 1|delay 1|\x. $work|delay $work) in $mix($place(g $(!|1)), $place($(g !|g 1|1))))",
      R"($if($bool, $(\x. 1|delay 1|t|f), $(\x. 2|delay 2|error|2)) $(!|$work))",

      // A `case` with a branch for every constructor cannot fail.
      R"(let u = case $((constr $(2|0|1) [$(|1)])|s|p|$v|$if(p, constr 0 [], constr $(1|2) [])) [$(1, 2|1, 1|1|\a. 1, 2|)] in $(1|$work))",
      R"($place(case $(s|p|$v) [$1(n|1|$work|(\a. a)), $1(n|1|$work|(\a. a))]))",

      // The lambdas of a branch match the fields.
      R"($place(case $((constr 0 [$(|n|n, m|$work, $work, 1)])|s|xs|?pair|$if(p, constr 0 [], constr 0 [1]))
           [$(\a. 1|\a. error|\a b. $e(b)|\a. $log(\b. a)|1|delay 1|error|\a b c. c) $(|, \a. 2|, 2)] $(||$work|!)))",
      R"(case (case s [\a. $(constr 0 [a]|constr 1 []|error), $(constr 1 [1]|\a. constr 0 [a]|\a b. constr 0 [b]|error)]) [$f, $($f|$work)])",
      R"(case s [\a. $(constr 0 [a]|s|$mix(a, case s [$f2])), $(constr 1 []|\a b. constr 1 [a, b]|case s [1, $(2|$f)])])",
      R"(let u = $log(1) in let r = $work in case $(s|xs|$v) [\a. $(u|r|\b. $mix(r, b)), $(\a. r|\a b. u|0)])",

      // Whatever is applied is a function, and whatever is forced is a delay.
      R"(let x = $(5|$v|$v) in let g = $(\y. x y|delay x !|\y z. x y z|\y. x ! y|\y. x y !) in $(g|$place(g $(1|!))|f g|constr 0 [g]|
           $place(addInteger g 1)|case g [1, 2]))",
      R"($(\y. $(5|addInteger|@headList|headList|addInteger 1 2|iData|f|t) y|delay $(5|@headList|headList|addInteger|f|t) !))",
      R"(let x = $($v|5|t) in constr 0 [$(\y. x y|delay x !), $(1|\y. f y|\y. n y|constr 1 [\y. x y])])",

      // A built-in and `case` accept the same values.
      R"(let x = $(1|0|()|$v|$v|constr $(0|1) []|?pair|?integers|constr 0 [1, 2]) in
         $place($($if(x, $work, $work)|headList x|tailList x|fstPair x|sndPair x|chooseUnit x 1|$onList(x, 0, h, r, $mix(h, r))|
                  $mix(fstPair x, sndPair x)|$mix(headList x, tailList x)|nullList x|ifThenElse x 1 2)))",
      R"(let x = $v in $mix($place(case x [$(1, 2|\a b. a|\a b. b, 0|1)]), $place($($if(x, 1, 2)|headList x|fstPair x|equalsInteger x 0))))",

      // An identity such as `unIData (iData x) = x` holds without checking the sort of `x`.
      R"(let x = $($v|$v|n|d) in $place($(unIData (iData x)|addInteger $(0 x|x 0)|chooseUnit x n|dropList $(0|-1) x|multiplyInteger $(1 x|x 0)|
           subtractInteger x $(0|x)|divideInteger x 1|unBData (bData x)|unListData (listData x)|unMapData (mapData x)|
           equals$(Integer|Data|ByteString|String) x x|lessThan$(|Equals)Integer x x|appendString "" x|decodeUtf8 (encodeUtf8 x)|
           headList (mkCons $(x xs|1 x|x ?datas))|tailList (mkCons $(x xs|1 x))|nullList (mkCons $(x xs|1 x))|
           $(fstPair|sndPair) $((mkPairData d x)|(mkPairData x d)|(unConstrData (constrData $(0 x|x ?datas))))|
           equalsData (iData x) (iData n)|ifThenElse x $(true false|n n|false true)|chooseData $((iData x)|(bData x)|x) 1 1 1 1 1|
           chooseList $((mkCons x xs)|x) 1 $(1|2)|addInteger 1 (addInteger 2 x)|trace x n)))",

      // Knowing which branch was taken tells the scrutinee's value.
      R"(let x = $(1|$v|$v|s|p) in case x [$(x|$if(x, 1, 2)|addInteger x 1|false|0|()|constr 0 []|\a b. $(x|headList x|fstPair x|mkCons a b))
           $(, x|, true|, 1|, constr 1 []|, case x [3, 4]|, nullList x|)])",
      R"(let x = $(true|$v|$v|constr $(0|1) []) in
         $if(equalsInteger $(0 x|x 0), $e(x), $if(equalsInteger 1 x, $e(11), $(error|$if(equalsInteger 2 x, 12, error)|13))))",

      // A last branch that fails can be dropped, since a missing branch fails too.
      R"($place(case $(()|$v|$v|p|s|?pair|xs) [$(7|7|\a b. a|error), $(error|error|\a. error|7, error|error, error|$log(error))]))",

      // What follows a failure does not matter.
      R"($place($((error $work)|$work error|constr 0 [$work, error, $work]|5 $work|(delay 1) $work|(\x. 1) ! $work|
                  addInteger $v $work|case $v []|case error [$work]|constr 0 [] $work|$v $work $work)))",
  };
  return idioms;
}

} // namespace fir
