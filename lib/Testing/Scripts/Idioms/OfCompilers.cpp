// The forms that lifting looks for, each with the near misses that it must leave alone.

#include "Testing/Scripts/Idioms/Idioms.h"

namespace fir {

ArrayRef<StringRef> idiomsOfCompilers() {
  static constexpr StringRef idioms[] = {
      // Loops through a combinator or by self-application.
      R"($place($loop(go, j, $ifDone(j, $work, $($mix($e(j), $self(go) $dec(j))|$self(go) $dec(j)|
           $mix($self(go) $dec(j), $self(go) $dec(j))))) k))",
      R"(let sum = $loop(go, a l, $onList(l, $e(a), h, r, $($self(go) $mix(a, h) r|$self(go) a r|
           $if($test(h), h, $self(go) h r)|$self(go) $(?con|l|$v) r)))
         in $($place(sum $i xs)|$mix(sum n xs, sum $v $(xs|?integers|?con))|sum|sum $work|f sum))",
      R"(let map = $loop(go, g l, $onList(l, $(l|?integers|?datas), h, r, mkCons (g h) ($self(go) g r))) in
         $place($loop(eat, l, $onList(l, 0, h, r, $($mix(h, $self(eat) r)|h|$self(eat) r))) (map $f xs)))",
      R"($place($loop(outer, j, $ifDone(j, $i,
           $loop(inner, z, $ifDone(z, $self(outer) $dec(j), $mix(z, $self(inner) $dec(z)))) j)) k))",
      R"(let fix = $Z in $mix(fix (\go. $e(\j. $ifDone(j, $(n|go), go $dec(j)))) k,
           $(fix (\go a j. $ifDone(j, a, go $mix(a, j) $dec(j))) m 2|fix f|fix (\go. $work)|fix (\go. delay go 1))))",
      // Self-application that does something first, escapes, or passes another function.
      R"(let other = \me j. $log(j) in
         let go = \me. $e(\j. $ifDone(j, $(n|n|me|me me|f me), $(me me|me me|me other|other me|me f|$log(me) me|me $log(me)) $dec(j)))
         in $(go go k|go go k|go other k|go f k|$mix(go go k, go other 1)|go|go go|let g = go go in $place($(g k|1))))",
      R"(let go = \me $1(|a) . delay $if(p, $work, $(me me $1(|a) !|me me $1(|1)|1)) in $place(go go $1(|n) $(!|!|)))",
      R"(let u = (\x. $e(x x)) (\x. $($e(x x)|$e(\y. x x y)|delay x x|x)) in $(1|u|u 1|u !))",
      // Aiken's mutual recursion: one function that hands all of the members to a chooser.
      R"(let all = \all choose. choose
             (\j. $ifDone(j, $work, $e(all all (\even odd. $(odd|odd|even)) $dec(j))))
             (\j. $ifDone(j, $i, $mix(j, all all $((\even odd. even)|(\even odd. even)|(\even. even)|f|
                                                   (\even odd. $log(even))|(\even odd z. odd z)) $dec(j))))
         in $(all all (\even odd. even) k|$mix(all all (\even odd. odd) k, all all (\even odd. even) 2)|all all f|all all))",
      R"(let all = $Z (\all choose. choose (\l. $onList(l, true, h, r, all (\a b. b) r))
                                           $e(\l. $onList(l, $(false|false|$v), h, r, all (\a b. $(a|a|b)) r)))
         in $place(all (\a b. $(a|b)) xs))",

      // Choices with delays.
      R"($place(ifThenElse $($bool|$bool|$v) $((delay $work)|(delay $work)|t|$log(delay n)|$v)
           $((delay $work)|(delay error)|t|(\u. 1)|$work) $(!|!|!||()|! !|! 1)))",
      R"(let c = $if($bool, $(true|false|$bool|$v), $(false|true|$bool|error|?con)) in
         $($if(c, $work, $work)|$if($if(c, false, true), 1, 2)|$if(c, true, false)|$if(c, $if(c, 1, 2), c)|$if(c, n, n)))",
      R"(let l = $(xs|xs|$v|$fieldsOf(d)) in $place(chooseList l (delay $($work|headList l|l))
           (delay $(headList l|$mix($work, headList l)|$mix(tailList l, headList l)|headList (tailList l)|nullList l|1)) $(!|!|)))",
      R"(let e = $(d|d|$v|$record) in $place(chooseData e (delay $($tagOf(e)|1|let u = unConstrData e in 1))
           (delay $(unMapData e|unListData e|error)) $((delay unListData e)|(delay error)|t)
           (delay $(unIData e|let u = unIData e in 4|let u = unBData e in 4)) (delay $(unBData e|error|5)) $(!|!|)))",
      R"(let tag = $($tagOf(d)|$tagOf(d)|n|$v|unIData d) in
         $if(equalsInteger $(0 tag|tag 0|1 tag), $e(10), $if(equalsInteger $(1 tag|tag 1|2 tag|?con tag), $e(11),
           $(error|$e(tag)|$if(equalsInteger 2 tag, 12, $(error|13))))))",
      R"(let fail = delay $log(error) in let rest = delay $if($test(m), $work, fail !) in
         $if($bool, $if($test(n), 1, rest !), $(rest !|fail !|rest|rest ())))",

      // Scott constructors that stay inside, or that escape.
      R"(let o = $if($bool, $just($work), $($nothing|$nothing|$pair(1, 2)|$v)) in
         $($onMaybe(o, $work, a, $place(a))|$onMaybe(o, $work, a, $place(a))|$mix($onMaybe(o, 0, a, a), $(o|f o|$match(o) 1 f))|
           $match(o) $(1|$work) $($f|$f2|$log($f)|$v) $(|1)|$match(o) $work|$place($match(o) $work $f)))",
      R"((\Nothing Just match. let find = \x. $if($test(x), Just $e(x), Nothing) in
           $mix($onMaybe(match (find n), $work, a, $e(a)),
                $($onMaybe(match (find m), 0, a, a)|$onMaybe(match $(t|f|s), 0, a, a)|find m|Just|f Nothing|match (Just 1) !)))
         $nothing (\a. $scott \no yes. $(yes a|yes a|yes a|$log(yes a)|yes a a|yes $log(a)|no|yes no)) (\x. x))",
      R"(let Nil = $scott \nil cons. nil in let Cons = \h r. $scott \nil cons. cons h r in
         let from = $loop(go, j, $ifDone(j, $(Nil|Nil|Nil|$v), Cons $e(j) ($self(go) $dec(j)))) in
         let sum = $loop(go, l, $match(l) $1((delay $i) (\h r. delay $mix(h, $self(go) r)) !|$i (\h r. $mix(h, $self(go) r))|
                                             (delay 0) (\h. $log(\r. delay $self(go) r)) !)) in
         $(sum (from k)|sum (from k)|$mix(sum (from k), sum $((Cons n Nil)|(Cons n t)|t|f))|$mix(sum (from 1), from k)))",
      R"(let q = $($pair($work, $work)|$if(p, $pair(n, 1), $pair(2, m))|(\x. $pair(x, $e(x))) n) in
         $mix($place($match(q) $((\a b. a)|$f2|(\a. a)|(\a b c. b)|f)), $($match(q) (\a b. b)|1|q)))",
      R"(let yes = $scott \a b. a in let no = $scott \a b. b in let not = \c. $match(c) no yes in
         let c = $if($bool, yes, $(no|no|not yes|($scott \a. $log(\b. b))|($scott \a b c. c))) in
         $place($match($(c|not c)) $((delay $work) (delay $work) !|$work $work|$work|yes no)))",

      // Sums of products, whose cases may not fit their constructors.
      R"(let make = \x. $if($test(x), constr 0 [$(x|x|x, x|)], $(constr 1 [$e(x), m]|constr 1 []|constr 2 [x]|constr 0 [1, 2]|x|s)) in
         let use = \o. case o [$($f|$f|$f2|$work), $($f2|$f2|$f|$work|error) $(||, $f|, error)] in
         $($place(use (make n))|$mix(use (make n), use $((make m)|s|(constr 0 [1])|$v))|$mix(use (make n), make m)))",
      R"($place($loop(go, state j, case state [\a b. $ifDone(j, $mix(a, b),
           $self(go) $((constr 0 [b, $e(a)])|(constr 0 [b, a])|state|(constr 0 [a])|(constr 0 [a, b, j])|(constr 1 [a, b])|s) $dec(j))])
           $((constr 0 [$work, m])|(constr 0 [n, m])|s) k))",
      R"(case ($loop(go, j, $ifDone(j, constr 0 [$(n, m|n, m|n)],
           case ($self(go) $dec(j)) [\a b. constr $(0|0|1) [$e(b), $(a|j)]])) k) [$f2 $(|, $f2)])",
      R"($place(case (constr 0 [$work, $work $(|, $work)]) [$($f2|$f2|$log($f2)|f|addInteger|(\a b c. b))]))",

      // Results in boxes, lists that one loop builds for another, and a join point.
      R"(let g = \x. $if($test(x), constr 0 [$(|x)], let q = constr 0 [$(x, m|x, m|x|x, m, 1)] in constr 1 [$(q, x|q, x|x, q|q)]) in
         $mix(case (g n) [$(1|\a. a), \q y. case q [$(\a b. $mix(a, b)|\a b. a|\a. a)]],
              $(case (g m) [$(2|\a. a), \q y. case q [\a b. b]]|case (g m) [2, \q y. q]|case (g m) [2]|g 1)))",
      R"(let from = $loop(go, j, $ifDone(j, $(constr 0 []|constr 0 []|constr 0 [1]|s), constr 1 [$(j|$e(j)|divideInteger 6 $dec(j)), $self(go) $dec(j) $(||, j)])) in
         $loop(eat, a l, case l [a, \h r. $($self(eat) $mix(a, h) r|$self(eat) h r|$if($test(h), a, $self(eat) h r)|r)])
           $i $((from k)|(from k)|(constr 1 [n, constr 1 [m, constr 0 []]])|(constr 1 [n, s])))",
      R"(let next = \x. $mix($mix($e(x), $work), $mix($mix(x, m), $mix(n, x))) in
         $if($bool, next $work, $(next $i|$if($test(m), next 1, next $(m|$v|!))|next|next 1 2|next !)))",
      R"(let r = $(addInteger n 1|iData n|$check|addInteger $v 1) in $if($bool, $(r|$mix($work, r)|1|error), $($mix(r, m)|$place(r)|1)))",
      R"(chooseData $(d|d|$v) (\u. $(1|u)) (\u. let e = unMapData d in 2) $((\u. 3)|(delay 3)|f) (\u. let e = unIData d in 4) (\u. $work) $(()|()|!|$work))",

      // Checks whose results are not used, and what they prove about later uses.
      R"(let a = $check in let b = $($check|$check|$log(a)) in $place($($check|1|a|let c = $check in $work)))",
      R"(let x = $v in let $1(u|u|_) = $place($2(unIData x|addInteger x 1|headList x|x !|x 1|case x [1, 2]|fstPair x|equalsData x d)) in
         $place($(let w = $2(serialiseData x|iData x|nullList x|x !|x 1|ifThenElse x 1 2|sndPair x|chooseData x 1 2 3 4 5) in $work|
                  $2(iData (unIData x)|addInteger 0 x|$onList(x, 1, h, r, h)|delay x !|\y. x y|$if(x, 1, 2)|case x [$f2]|equalsData x x))))",
      R"(let expect = \e. $if(equalsInteger 0 $tagOf(e), let u = $(unIData|unBData|unListData) $field($fieldsOf(e)) in (), $(error|$log(error)))
         in let u = expect d in $place($(1|expect $(d|$record)|$field($fieldsOf(d)))))",
      R"(let assert = \c. $if(c, (), error) in chooseUnit $((assert $bool)|(assert $v)|$v|$log(())) $($work|(delay $work) !))",

      // Fields of Data, read again and again.
      R"($mix($place(unIData $field($fieldsOf(d))), $place($($field($fieldsOf(d))|$tagOf(d)|unIData $field($fieldsOf(d))))))",
      R"(let q = $(unConstrData d|unConstrData d|unConstrData $record|?pair|$v) in let l = sndPair q in
         let a = headList l in let r = tailList l in let b = $e(headList r) in let rest = $(tailList r|dropList $(1|2|-1|n) l) in
         $place($(a|b|$mix(unIData a, unIData b)|$if(equalsInteger 0 (fstPair q), a, headList rest)|1|
                  constrData (fstPair q) l|mkCons a r|$if(nullList rest, b, error))))",
      R"(let get = \e. $field($fieldsOf(e)) in
         $if(equalsData (get d) $((iData n)|(get $record)|?data|$v), $place(unIData (get d)), $(error|get (get d)|$work)))",

      // Functions whose callers are all known, or nearly.
      R"(let g = \x y. $(let u = addInteger x 1 in y|addInteger 0 x|$if(x, y, 2)|let u = x y in 1|let u = x ! in y|\z. x z|y|case x [y, 1]) in
         $mix($place(g $1(1|true|$f|(delay 1)|n) $i), $(g $1(2|false|$f|(delay 2)|m) 3|g $v 3|g $v|f g|g|(\h. h $v 1) g|case (constr 0 [$v, 1]) [g])))",
      R"(let g = $(\x. delay \y. $e($mix(x, y))|delay \x y. $e(y)|\x y. delay $e(x)|\x. $log(\y. x)|\x y z. 1) in
         $mix($place(g $1(n ! m|! n m|n m !|n m|n m 1)), $place(g $($1(1 ! 2|! 1 2|1 2 !|1 2|1 2 3)|1 ! 2|! 1|1 2|$work|!))))",
      R"(let twice = \g x. g (g x) in let call = \g. g $(n|!|n m|$v) in
         $mix($(twice $f $v|twice twice $f n|call $f), $(twice (\x. constr 0 [x]) 1|call $(t|$f2|(delay 1)|call)|twice call f)))",
  };
  return idioms;
}

} // namespace fir
