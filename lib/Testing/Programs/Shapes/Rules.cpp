// The grammar rules that all shapes may use. The linked choices `$6` to `$9` are reserved for them.

#include "Testing/Programs/Shapes/Shapes.h"

namespace fir {

ArrayRef<GrammarRule> shapeRules() {
  static constexpr GrammarRule rules[] = {
      // Integers, and tests of them.
      {"i", "$(n|m|n|m|1|0|(any {integer})|(any {integer}))"},
      {"e", "(fx {integer} (%1))"},
      {"mix", "$((subtractInteger (%1) (%2))|(addInteger (multiplyInteger 3 (%1)) (%2)))"},
      {"inc", "$((addInteger 1 (%1))|(subtractInteger (%1) $(2|m))|(multiplyInteger (%1) 2))"},
      {"dec", "(subtractInteger %1 1)"},
      {"test", "$((lessThanInteger %1 $(1|2|m))|(equalsInteger $(0|1|m) %1))"},
      {"bool", "$(p|p|$test(n)|(fx {bool} $(p|$test(m))))"},
      {"work", "$e($($i|$inc($i)|$inc(n)|divideInteger 6 $i))"},
      // A term that is the same wherever one shape uses it.
      {"common", R"($6((trace {integer} "common" n)|(divideInteger 6 n)|(addInteger n 1)|n))"},
      {"fail", R"($((error {%1})|(error {%1})|(fx {%1} (error {%1}))|
                    (let u : integer = $e(0) in error {%1})))"},

      {"S", "(sop [integer] [integer])"},

      // Functions.
      {"F", "(integer -> integer)"},
      {"F2", "(integer -> integer -> integer)"},
      {"f", R"($((\x : integer. $e($inc(x)))|(\x : integer. $e($mix(x, $i)))|(addInteger $i)|
                 (\x : integer. $e(x))|(fx {$F} (\x : integer. $inc(x)))|(divideInteger 12)))"},
      {"f2", R"($((\(x : integer) (y : integer). $e($mix(x, y)))|subtractInteger|
                  (\x : integer. fx {$F} (\y : integer. $e($mix(x, y))))))"},
      // opaque(type, variable): the variable's value, hidden so that no pass can see its origin.
      {"opaque", "(chooseData {%1} d %2 %2 %2 %2 %2)"},
      {"lazy", "$(|||~)"},

      // if(type, condition, then, else), and the same for a counter that has run out.
      {"if", R"($((case {%1} (%2) [%4, %3])|
                  (ifThenElse {forall D. %1} (%2) (/\D. %3) (/\D. %4) {unit})))"},
      {"ifDone", "$if(%1, lessThanEqualsInteger %2 0, %3, %4)"},

      {"chain", R"($if(integer, equalsInteger 0 %1, 10, $if(integer, equalsInteger 1 %1, 11,
          $if(integer, equalsInteger $6(2|3) %1, 12, $if(integer, equalsInteger $6(3|4) %1, 13, $(14|$work))))))"},

      // place(term) puts an integer term under a condition, in a function, or beside other effects.
      // The names that it binds end in 0, so that they capture no variable of the term.
      {"place", R"($((%1)|$mix($work, %1)|$mix(%1, $work)|$place($mix(%1, $i))|$place($place(%1))|
          $if(integer, $bool, %1, $e($i))|$if(integer, $bool, $e($i), %1)|
          $if(integer, $bool, $fail(integer), %1)|$if(integer, $bool, %1, $fail(integer))|
          (case {integer} $(p|n|()|$e(m)) [%1])|(case {integer} n [$fail(integer), %1, $i])|
          (case {integer} xs [\(h0 : integer) (t0 : list integer). %1 $(|, $i|, $fail(integer))])|
          (case {integer} xs [fx {integer -> list integer -> integer}
                                 (\h0 : integer. fx {list integer -> integer} (\t0 : list integer. %1))])|
          (case {integer} (constr {sop [integer]} 0 [$work]) [\v0 : integer. $(%1|$mix(v0, %1))])|
          (case {integer} (constr {sop [integer, integer]} 0 [$($work, %1|%1, $work)]) [$f2])|
          (let g0 : $F = \u0 : integer. $mix(u0, %1) in $($i|g0 1|$mix(g0 1, g0 2)|$mix($work, g0 1)))|
          (let g0 : forall D. integer = /\D. %1 in $($i|g0 {unit}|$mix(g0 {unit}, g0 {bool})))|
          (let $(~|)v0 : integer = %1 in $($i|v0|$mix(v0, v0)|$mix($work, v0)|$if(integer, p, v0, 0)))|
          (let v0 : integer = $work in $(%1|$mix(%1, v0)))|
          (let rec $lazy v0 : integer = $(%1|$work); g0 : $F = \u0 : integer. $mix(u0, $(v0|%1))
           in $(v0|g0 1|$mix(v0, g0 1)|$i))|
          (let rec go0 : $F = \j0 : integer. $ifDone(integer, j0, 0, $mix(go0 $dec(j0), %1)) in go0 k)|
          ($f2 $($work (%1)|(%1) $work))|($f (%1))|
          (ifThenElse {integer} $bool $((%1) $work|$work (%1)))))"},

      // Matchers, with or without the delays that front ends put around branches.
      {"to", "{$9(%1|forall D. %1)}"},
      {"arm", R"($9(|/\D.))"},
      {"end", "$9(|{unit})"},
      // either(with a matcher or a constructor, with `case` or `constr`)
      {"either", "$7(%1|%2|$(%1|%2))"},
      // The branch of a `case` for two fields, which need not start with their lambdas:
      // branch(result, first, its type, second, its type, body)
      {"branch",
       R"($((\(%2 : %3) (%4 : %5). %6)|(\(%2 : %3) (%4 : %5). %6)|(\(%2 : %3) (%4 : %5). %6)|
          (fx {%3 -> %5 -> %1} (\%2 : %3. fx {%5 -> %1} (\%4 : %5. %6)))))"},
      {"Maybe", "let data Maybe A = (Nothing(), Just(A)) with matchMaybe in"},
      {"onMaybe",
       R"($either((matchMaybe {integer} (%2) $to(%1) ($arm %3) (\%4 : integer. $arm %5) $end),
          (case {%1} (%2) [%3, $((\%4 : integer. %5)|(\%4 : integer. %5)|fx {integer -> %1} (\%4 : integer. %5))])))"},
      {"nothing", "$either((Nothing {integer}), (constr {Maybe integer} 0 []))"},
      {"just", "$either((Just {integer} (%1)), (constr {Maybe integer} 1 [%1]))"},
      {"Pair", "let data Pair A B = (Pair(A, B)) with matchPair in"},
      {"P", "(Pair integer integer)"},
      {"pair", "$either((Pair {integer} {integer} (%1) (%2)), (constr {$P} 0 [%1, %2]))"},
      {"onPair",
       R"($either((matchPair {integer} {integer} (%2) $to(%1) (\(%3 : integer) (%4 : integer). $arm %5) $end),
          (case {%1} (%2) [$branch(%1, %3, integer, %4, integer, %5)])))"},

      // onList(element, result, list, nil, head, tail, cons)
      {"List", "let rec data List A = (Nil(), Cons(A, List A)) with matchList in"},
      {"L", "(List integer)"},
      {"onList",
       R"($either((matchList {%1} (%3) $to(%2) ($arm %4) (\(%5 : %1) (%6 : List %1). $arm %7) $end),
          (case {%2} (%3) [%4, $branch(%2, %5, %1, %6, List %1, %7)])))"},
      {"nil", "$either((Nil {integer}), (constr {$L} 0 []))"},
      {"cons", "$either((Cons {integer} (%1) (%2)), (constr {$L} 1 [%1, %2]))"},
      {"list", R"($($cons($work, $cons($work, $nil))|$cons(n, $cons(m, $cons(2, $nil)))|
          (let rec from : list integer -> $L = \l : list integer.
             case {$L} l [\(h : integer) (t : list integer). $cons($e(h), from t), $nil] in from xs)|
          (let rec down : integer -> $L = \j : integer.
             $ifDone($L, j, fx {$L} $nil, $cons($e(j), fx {$L} (down $dec(j)))) in down k)))"},
      {"map", R"(let rec map : forall A B. (A -> B) -> List A -> List B =
          /\A B. \(f : A -> B) (l : List A). $onList(A, List B, l, fx {List B} (Nil {B}), h, t,
            $(Cons {B} (f h) (map {A} {B} f t)|
              let r : List B = map {A} {B} f t in Cons {B} (f h) r)) in)"},
      {"filter", R"(let filter : forall A. (A -> bool) -> List A -> List A = /\A. \f : A -> bool.
          let rec go : List A -> List A = \l : List A.
            $onList(A, List A, l, Nil {A}, h, t, $if(List A, f h, Cons {A} h (go t), go t))
          in go in)"},
      {"foldr", R"(let rec foldr : forall A B. (A -> B -> B) -> B -> List A -> B =
          /\A B. \(f : A -> B -> B) (z : B) (l : List A).
            $onList(A, B, l, z, h, t, f h (foldr {A} {B} f z t)) in)"},
      {"foldl", R"(let rec foldl : forall A B. (B -> A -> B) -> B -> List A -> B =
          /\A B. \(f : B -> A -> B) (z : B) (l : List A).
            $onList(A, B, l, z, h, t, foldl {A} {B} f (f z h) t) in)"},
      {"keep", R"((\x : integer. fx {bool} $test(x)))"},
      // A loop that consumes a list: all of it, some of it, or its tail twice.
      {"consume",
       R"((let rec eat : $L -> integer = \l : $L. $onList(integer, integer, l, $e($i), h, t,
          $($mix($e(h), eat t)|$mix(eat t, $e(h))|$if(integer, $test(h), $e(h), eat t)|$e(h)|
            $mix(eat t, $mix(h, eat t))|$onList(integer, integer, t, h, g, r, $mix(g, eat r))|
            $mix(h, $onList(integer, integer, l, 0, g, r, eat r))|$if(integer, $test(h), eat t, $mix(h, eat t))|
            let later : unit -> integer = \u : unit. eat t in $(h|$mix(later (), later ())|$mix($e(h), later ()))))
          in $(eat (%1)|eat (%1)|let made : $L = %1 in $($place(eat made)|$mix(eat made, eat made)))))"},

      // step(counter) mostly moves a counter up or down. around(call) and unneeded(call) put a call
      // where its result may not be needed.
      {"step",
       R"($((subtractInteger %1 $(1|1|2|0|-1))|(addInteger $(1|1|2|0|-1) %1)|(addInteger %1 $(1|-1))|%1|
             (subtractInteger $(1|2) %1)))"},
      {"around", "$(%1|%1|addInteger 1 (%1)|let r0 : integer = %1 in $(r0|1|addInteger r0 2))"},
      {"unneeded",
       R"($((let r0 : integer = %1 in 1)|$place(%1)|
          (let r0 : integer = %1 in $(1|$work|$if(integer, p, r0, 1)|$mix($work, r0)))))"},

      // `dear` is slow but has no effect, or else exceeds Cardano's cap on operand sizes.
      {"twice",
       R"(let twice : forall A. (A -> A) -> A -> A = /\A. \(f : A -> A) (x : A). f (f x) in)"},
      {"dear",
       R"((let s : $F = \x : integer. $8(addInteger x x|addInteger x x|multiplyInteger x x) in
          let s4 : $F = \x : integer. s (s (s (s x))) in
          let s20 : $F = \x : integer. s4 (s4 (s4 (s4 (s4 x)))) in
          $8(s20 (s20 (s20 (s20 (s20 (s20 (s20 (s20 (%1))))))))|
             let rec go : $F2 = \(j : integer) (x : integer).
               $ifDone(integer, j, x, go $dec(j) (s20 x)) in go 8 (%1)|
             s20 (%1))))"},
      {"large", "$joined($joined($joined(01f3)))"},
      {"joined", "%1%1%1%1%1%1%1%1"},
      {"x2", "%1 %1"},
      {"x8", "%1 %1 %1 %1 %1 %1 %1 %1"},
  };
  return rules;
}

} // namespace fir
