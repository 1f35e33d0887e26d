// The grammar rules that all idioms may use. The linked choices `$7` to `$9` are reserved for them.

#include "Testing/Scripts/Idioms/Idioms.h"

namespace fir {

ArrayRef<GrammarRule> scriptRules() {
  static constexpr GrammarRule rules[] = {
      // Closed values for callers to pass. The functions use what they are given in many ways.
      {"function",
       R"($((\x. x)|(\x. trace "f" x)|(\x. addInteger x 1)|(\x. trace "f" ?integer)|(\x. error)|
          (\x y. constr 0 [x, y])|(\x. trace "f" (\y. trace "g" y))|(\x. constr 1 [x])|(addInteger ?integer)|
          (\x. x $(1|?con|!|1 2|(\y. y)|x|! 1 (\y. y)))|(\x. case x [$(0|\y. y), $(1|\y. y|\y z. z)])|
          (\x. delay trace "late" x)|(\x y z. z)|unIData|(trace "builtin")|subtractInteger|(\x. ?con)))"},
      {"delayed",
       R"($((delay ?integer)|(delay trace "t" ?integer)|(delay error)|(delay trace "t" $function)|
          (delay ?con)|(delay \a b. $(a|b 1|b 1 2|a !))|(delay delay trace "t" 1)|@headList|@trace))"},
      {"constr",
       R"((constr $(0|1|0|1|2|5) [$(?integer||?integer, ?integer|$value|$value, $value, ?integer)]))"},
      {"value", "$(?con|?con|?con|$function|$delayed|$constr)"},
      {"record", "(constrData $(0|1|0|2) $fields)"},
      {"fields",
       "$((mkCons $item (mkCons $item (mkCons $item ?datas)))|(mkCons $item ?datas)|?datas)"},
      {"item", "$((iData ?integer)|(iData ?integer)|?data|(bData ?bytes)|(constrData 0 ?datas))"},

      // Integers, and terms of other sorts to put in their place.
      {"i", "$(n|m|n|1|0|2|?int)"},
      {"v", "$(n|n|p|xs|d|f|t|s|?con|?con|?any)"},
      {"log", R"((trace $("a"|"b"|"c") (%1)))"},
      {"e", "$((%1)|(%1)|$log(%1)|$((%1)|$log(%1)|(let u0 = $check in %1)))"},
      {"mix", "$((subtractInteger (%1) (%2))|(addInteger (%1) (%2))|(constr 0 [%1, %2]))"},
      {"dec", "(subtractInteger %1 1)"},
      {"test", "$((lessThanInteger %1 $(1|2|m))|(equalsInteger $(0|1|m) %1))"},
      {"bool", "$(p|p|$test(n)|$log(p)|true|(nullList xs))"},
      {"work", "$e($($i|$i|addInteger $i 1|divideInteger 6 $i))"},
      {"check",
       R"($((unIData d)|(unConstrData d)|(addInteger n 1)|(headList xs)|(iData n)|(nullList xs)|
          (equalsInteger n m)|(ifThenElse p () ())|(t !)|(f n)|(case p [(), ()])|(trace "check" ())))"},
      {"f",
       R"($((\x. $e(addInteger x 1))|(\x. $e(x))|f|(addInteger $i)|(\x. $mix(x, $i))|$log(\x. x)))"},
      {"f2", R"($((\x y. $e($mix(x, y)))|subtractInteger|(\x. $log(\y. y))|(\x y. x)))"},

      // if(condition, then, else) and onList(list, nil, head, tail, cons), with each compiler's way
      // of delaying the branches.
      {"if",
       R"($((ifThenElse (%1) (delay %2) (delay %3) !)|(ifThenElse (%1) (delay %2) (delay %3) !)|
          (ifThenElse (%1) (\u0. %2) (\u0. %3) ())|$8((ifThenElse (%1) (delay %2) (delay %3) !)|(case (%1) [%3, %2]))|
          ((\c0 a0 b0. ifThenElse c0 a0 b0 !) (%1) (delay %2) (delay %3))))"},
      {"ifDone", "$if(lessThanEqualsInteger %1 0, %2, %3)"},
      {"onList",
       R"($((chooseList %1 (delay %2) (delay let %3 = headList %1 in let %4 = tailList %1 in %5) !)|
          (chooseList %1 (\u0. %2) (\u0. (\%3 %4. %5) (headList %1) (tailList %1)) ())|
          $if(nullList %1, %2, let %4 = tailList %1 in let %3 = headList %1 in %5)|
          $8((chooseList %1 (delay %2) (delay (\%3 %4. %5) (headList %1) (tailList %1)) !)|(case %1 [\%3 %4. %5, %2]))))"},

      // place(term) puts a term under a condition, in a function, or beside other effects. The
      // names that it binds end in 0, so that they capture no variable of the term.
      {"place",
       R"($((%1)|(%1)|(let r0 = %1 in $(1|$work|$if(p, r0, 1)|$mix($work, r0)|$mix(r0, r0)))|
          $mix($work, %1)|$mix(%1, $work)|$if($bool, %1, $work)|$if($bool, error, %1)|
          (let g0 = \u0. %1 in $(1|g0 1|$mix(g0 1, g0 2)|g0|$mix($work, g0 1)))|
          (let g0 = delay %1 in $(1|g0 !|$mix(g0 !, g0 !)|g0))|(f (%1))))"},

      // Fixpoint combinators: strict, with a delayed knot, and in Plinth's form.
      {"Z", R"($((\g0. (\x0. g0 (\v0. x0 x0 v0)) (\x0. g0 (\v0. x0 x0 v0)))|
          (\g0. (\x0. x0 x0) (\x0. g0 (\v0. x0 x0 v0)))|(\g0. (\x0. x0 x0) (\x0 v0. g0 (x0 x0) v0))|
          (\g0. (\x0. x0 x0) (\x0. $e(g0 (\v0. $e($e(x0 x0) v0)))))|
          (\g0. (\x0. x0 ! x0) (delay \x0. g0 (\v0. x0 ! x0 v0)))))"},
      // loop(name, parameters, body) is the function, and its body calls it as $self(name).
      {"loop", R"($7(($Z (\%1 %2. %3))|((\x0. x0 x0) (\%1 %2. %3))|(let %1 = \%1 %2. %3 in %1 %1)|
          ((\x0. x0 x0) (\me0 %2. let %1 = me0 me0 in %3))|((\x0. x0 x0) (\me0. (\%1 %2. %3) (\v0. me0 me0 v0)))))"},
      {"self", "$7(%1|%1 %1|%1 %1|%1|%1)"},

      // Scott encodings, with or without the delay that an erased type abstraction leaves.
      {"scott", "$9(delay|)"},
      {"match", "(%1) $9(!|)"},
      {"nothing", R"(($scott \no0 yes0. no0))"},
      {"just", R"(((\a0. $scott \no0 yes0. yes0 a0) (%1)))"},
      {"pair", R"(((\a0 b0. $scott \both0. both0 a0 b0) (%1) (%2)))"},
      {"onMaybe", R"($(($match(%1) (delay %2) (\%3. delay %4) !)|($match(%1) (%2) (\%3. %4))|
          ($match(%1) (\u0. %2) (\%3 u0. %4) ())))"},

      // Fields of Data.
      {"fieldsOf", "(sndPair (unConstrData %1))"},
      {"tagOf", "(fstPair (unConstrData %1))"},
      {"field", "(headList $(%1|(tailList %1)|(tailList (tailList %1))|(tailList (tailList "
                "(tailList %1)))))"},
  };
  return rules;
}

} // namespace fir
