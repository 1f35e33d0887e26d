// Loops, for the passes that lift their arguments, specialize, rotate or fuse them.

#include "Testing/Programs/Shapes/Shapes.h"

namespace fir {

ArrayRef<StringRef> shapesOfLoops() {
  static constexpr StringRef shapes[] = {
      // Arguments that every recursive call passes on unchanged, or that only some do.
      R"(let rec go : $F -> integer -> $F2 =
           \(f : $F) (a : integer). fx {$F2} (\(b : integer) (j : integer).
             $ifDone(integer, j, $mix(f a, b),
               $($e(go $(f|f|f|$f) $(a b|a b|b a|a a|$inc(a) b|a (f b)) $dec(j))|
                 $mix(go f a b $dec(j), go f $(a|b) b $dec(j))|
                 let h : $F2 = go f $(a|b) in $mix(h b $dec(j), f j)|
                 let h : $F -> integer -> $F2 = go in h $(f|$f) a b $dec(j))))
         in $(go $f $work $work k|$mix(go $f n m k, go $f 1 2 2)|
              let g : $F2 = go $f $work in $place($(g m k|1))))",
      R"(let rec even : $F -> $F2 = \(f : $F) (a : integer) (j : integer).
             $ifDone(integer, j, f a, $e(odd $(f|f|$f) $(a|a|(f a)) $dec(j)));
           odd : $F -> $F2 = \(g : $F) (b : integer) (j : integer).
             $ifDone(integer, j, $e(b), $mix(g j, $(even|even|odd) $(g|g|$f) $(b|b|j) $dec(j)))
         in $(even $f $work k|$mix(even $f n k, odd $f m k)))",
      R"(let rec a : $F = \j : integer. $ifDone(integer, j, 1, $mix($(b|c|e) $dec(j), 2));
           b : $F = fx {$F} (\j : integer. $ifDone(integer, j, 3, $e($(a|c) $dec(j))));
           $lazy c : $F = \j : integer. $ifDone(integer, j, 4, $mix(5, (let h : $F = $(a|e) in h) $dec(j)));
           e : $F = \j : integer. $ifDone(integer, j, t {unit}, $inc($(a|b|e) $dec(j)));
           t : forall D. integer = /\D. $e($(6|a 0))
         in $mix($(a|b) k, $(c k|e 3|t {bool})))",

      // Polymorphic loops, at one type or at a type that changes.
      R"(let rec times : forall A. (A -> A) -> integer -> A -> A =
           /\A. fx {(A -> A) -> integer -> A -> A} (\(f : A -> A) (j : integer) (x : A).
             $ifDone(A, j, x, $(times {A} f $dec(j) (f x)|f (times {A} f $dec(j) x)|
                                times {A} (\y : A. f (f y)) $dec(j) x)))
         in $mix(times {integer} $f k $work,
                 $(times {integer} $f 2 m|times {$F} (\(g : $F) (x : integer). g (g x)) 2 $f n|
                   $if(integer, times {bool} (\c : bool. $if(bool, c, false, true)) k p, 1, 2))))",
      R"($Pair let rec nest : forall A. (A -> integer) -> integer -> A -> integer =
           /\A. \(f : A -> integer) (j : integer) (x : A). $ifDone(integer, j, $e(f x),
             $(nest {Pair A A} (\q : Pair A A. matchPair {A} {A} q {integer}
                                  (\(a : A) (b : A). $mix(f a, f b))) $dec(j) (Pair {A} {A} x x)|
               nest {integer} $f $dec(j) (f x)|
               nest {unit -> A} (\t : unit -> A. f (t ())) $dec(j) (\u : unit. fx {A} x)))
         in nest {integer} $f k $work)",
      R"(let rec swap : forall A B. (A -> integer) -> (B -> integer) -> A -> B -> $F =
           /\A B. \(f : A -> integer) (g : B -> integer) (a : A) (b : B) (j : integer).
             $ifDone(integer, j, $mix(f a, g b), $(swap {B} {A} g f b a|swap {A} {B} f g a b|swap {A} {A} f f a a) $dec(j))
         in $(swap {integer} {bool} $f (\c : bool. $if(integer, c, 1, 2)) n p k|swap {integer} {integer} $f $f n m k))",

      // A test at the top of a loop over a built-in list.
      R"(let $lazy z : integer = $work in
         let rec go : integer -> list integer -> integer = \(a : integer) (l : list integer).
           case {integer} l [\(h : integer) (t : list integer).
               $(go $(a|h|$e($mix(a, h))) t|$mix($e(h), go a t)|$if(integer, $test(h), h, go a t)|
                 $mix(headList {integer} l, go h t)|go $work (fx {list integer} t)|
                 let g : list integer -> integer = go h in $mix(g t, a))
             $(, a|, a|, 0|, z|, $work|, $fail(integer)|)]
         in $(go $work (fx {list integer} xs)|$mix(go n xs, go 1 (con {list integer} [1, 2]))|
              let g : list integer -> integer = go $work in $place(g xs)))",
      R"($List let rec go : $L -> $F = \(l : $L) (a : integer).
           $onList(integer, integer, l, $(a|0|$work), h, t, $(go t $(a|h|$e($mix(a, h)))|$mix(h, go t a)))
         in go $list $work)",

      // A loop that returns a function.
      R"(let rec make : $F2 = \j : integer. $ifDone($F, j, $f,
           $(let r : $F = make $dec(j) in \x : integer. $e($mix(r x, $(j|r j)))|
             let c : integer = $work in \x : integer. make $dec(j) $mix(x, c)|fx {$F} (make $dec(j))))
         in $(make k $work|let g : $F = make k in $($mix(g 1, g n)|$place(g 1)|1)))",

      // States that are products and sums, passed as constructors.
      R"($Pair let rec go : $P -> $F = \(s : $P) (j : integer).
           $($onPair(integer, s, a, b, $ifDone(integer, j, $mix(a, b),
               go $($pair($e(b), $e($mix(a, b)))|$pair(a, b)|$pair(b, a)|s|(fx {$P} $pair(a, j))) $e($dec(j))))|
             $ifDone(integer, j, 0, $onPair(integer, s, a, b, $mix(a, go $pair($e(b), j) $dec(j)))))
         in $(go $pair($work, $work) k|let s : $P = $pair($work, m) in $mix(go s k, go s 1)|
              let g : $F = go $pair($work, $work) in $place(g k)))",
      R"(let data State = (Start(), Going(integer, integer), Stuck($F)) with matchState in
         let rec go : integer -> State -> integer = \(j : integer) (s : State).
           matchState s $to(integer) ($arm $9($work|$ifDone(integer, j, 0, go $dec(j) (Going $work j))))
             (\(a : integer) (b : integer). $arm $ifDone(integer, j, $mix(a, b),
                go $dec(j) $((Going $e(b) $e($mix(a, j)))|Start|s|(Stuck $f)|$if(State, $test(a), Start, Going b a))))
             (\f : $F. $arm $ifDone(integer, j, f 1, go $dec(j) $((Going (f j) 1)|(Stuck f)|s))) $end
         in go k $(Start|(Going $work $work)|(Stuck $f)|$if(State, p, Start, Going n m)))",
      R"($Pair let rec split : integer -> $P = \j : integer.
           $ifDone($P, j, $($pair($work, $work)|$pair(0, 1)|$fail($P)),
             $($onPair($P, split $dec(j), a, b, fx {$P} $pair($e(b), $e($mix(a, j))))|split $dec(j)))
         in $($onPair(integer, split k, a, b, $(a|b|$mix(a, b)))|
              let s : $P = split k in $mix($place($onPair(integer, s, a, b, a)), $onPair(integer, s, a, b, b))))",

      // Producers of lists that feed consumers.
      "$List $map $consume(map {integer} {integer} $f $($list|(map {integer} {integer} $f $list)))",
      "$List $filter $consume(filter {integer} $keep $list)",
      "$List $consume($list)",
      R"($List $map $filter $1($foldr|$foldl) $1(foldr|foldl) {integer} {integer} $f2 $work
           $((map {integer} {integer} $f $list)|(filter {integer} $keep (map {integer} {integer} $f $list))|
             (map {integer} {integer} $f (filter {integer} $keep $list))))",
      R"($List $Maybe let rec unfold : (integer -> Maybe integer) -> integer -> $L =
           \(f : integer -> Maybe integer) (s : integer).
             $onMaybe($L, f s, $nil, v, $($cons($e(s), unfold f v)|$cons(s, $cons($work, unfold f v)))) in
         $consume(unfold (\j : integer. $ifDone(Maybe integer, j, $(Nothing {integer}|Nothing {integer}|$fail(Maybe integer)),
                                                Just {integer} $e($dec(j)))) k))",
      R"($List let rec take : integer -> $L -> $L = \(j : integer) (l : $L).
           $ifDone($L, j, $nil, $onList(integer, $L, l, $nil, h, t, $(t|$cons($e(h), take $dec(j) t)|$cons(h, take $dec(j) t)))) in
         $consume(take $(k|1|2) $list))",
      R"($List let rec zip : $L -> $L -> $L = \(l : $L) (r : $L). $onList(integer, $L, l, $($nil|r), h, t,
           $onList(integer, $L, r, $nil, g, s, $cons($e($mix(h, g)), zip $(t s|s t|t t)))) in
         $(let both : $L = $list in $consume(zip both both)|$consume(zip $list $list)))",
      R"($List let rec up : integer -> integer -> $L = \(a : integer) (z : integer).
           $if($L, lessThanInteger z a, fx {$L} $nil,
             $($cons($e(a), up (addInteger a 1) z)|$cons(divideInteger 6 a, up (addInteger a 1) z)|
               let r : $L = up (addInteger a 1) z in $($cons($e(a), r)|$cons(a, $cons(a, r))|$if($L, $test(a), r, $cons(a, r))))) in
         let rec fold : integer -> $L -> integer = \(a : integer) (l : $L). $onList(integer, integer, l, $e(a), h, t,
           $(fold $e($mix(a, h)) t|$if(integer, $test(h), a, fold $mix(a, h) t)|fold (fold h t) t|fold (divideInteger a h) t))
         in $(fold $work (up $(-1|1) k)|let l : $L = up 0 k in $mix($work, $place(fold 1 l))|$consume(up -1 k)))",
      R"(let rec make : list integer -> list integer = \l : list integer.
           case {list integer} l [\(h : integer) (t : list integer).
               $(mkCons {integer} $e($inc(h)) (make t)|$if(list integer, $test(h), make t, mkCons {integer} h (make t))|
                 let r : list integer = make t in $(mkCons {integer} (divideInteger 6 h) r|mkCons {integer} h (mkCons {integer} 1 r)|
                   $if(list integer, $test(h), t, mkCons {integer} (headList {integer} r) r))),
             $(con {list integer} []|con {list integer} [1]|l|$fail(list integer))] in
         let rec eat : integer -> list integer -> integer = \(a : integer) (l : list integer).
           case {integer} l [\(h : integer) (t : list integer).
               $(eat $e($mix(a, h)) t|$if(integer, $test(h), a, eat h t)|$mix(eat 1 t, eat a t)|$mix(eat a t, $work)|
                 eat (headList {integer} $(t|l)) t) $(, a|, a|)]
         in $(eat $i (make xs)|let l : list integer = make xs in $place(eat 0 l)))",
      R"(let rec data Tree = (Leaf(integer), Fork(Tree, Tree)) with matchTree in
         let rec grow : integer -> Tree = \j : integer. $ifDone(Tree, j, constr {Tree} 0 [$(j|$work)],
           $(constr {Tree} 1 [grow $dec(j), grow (subtractInteger j 2)]|let t : Tree = grow $dec(j) in
             constr {Tree} 1 [t, $(t|constr {Tree} 0 [divideInteger 6 $dec(j)])])) in
         let rec sum : Tree -> integer = \t : Tree. case {integer} t
           [$f, \(l : Tree) (r : Tree). $($mix(sum l, sum r)|$mix(sum r, sum l)|sum l|$mix(sum l, sum l))]
         in sum (grow k))",
      R"($List let rec append : $L -> $L -> $L = \(l : $L) (r : $L).
           $onList(integer, $L, l, r, h, t, $cons($e(h), append t r)) in
         $consume(append $list $list))",
      R"($List let rec each : $L -> $L = \l : $L. $onList(integer, $L, l, $nil, h, t,
           let rec copies : integer -> $L = \j : integer.
             $ifDone($L, j, $(each t|each t|t|$nil), $cons($(h|$e($mix(h, j))|divideInteger 6 h), copies $dec(j)))
           in copies $(k|2))
         in $consume(each $list))",

      // A loop over a list that is written out at the call.
      R"($List let rec go : $L -> $F = \(l : $L) (a : integer).
           case {integer} l [$(a|$e(a)), \(h : integer) (t : $L).
             $(go t $e($mix(a, h))|$mix($e(h), go t a)|$if(integer, $test(h), h, go t a)|$mix(go t a, go t h))]
         in go (constr {$L} 1 [$work, $(constr {$L} 0 []|constr {$L} 1 [$work, constr {$L} 0 []]|$list)]) $work)",

      // A function that does something between two of its arguments.
      R"(let f : integer -> $F2 = \a : integer. case {$F2} $test(a)
           [\b : integer. $(case {$F} $test(b) [$fail($F), $f]|fx {$F} $f|let c : integer = $work in addInteger c),
            $f2]
         in $mix(f n m $work, $(f m 1 2|let g : $F = f m n in $place(g 1)|let g : $F2 = f m in $place(g 0 $work))))",

      // Functions that are called directly, and also escape to where their calls cannot be seen.
      R"($Pair let rec go : $P -> $F = \(s : $P) (j : integer). case {integer} s [\(a : integer) (b : integer).
             $ifDone(integer, j, $mix(a, b), go (constr {$P} 0 [b, $e($mix(a, j))]) $dec(j))]
         in $mix(go (constr {$P} 0 [n, m]) k, $opaque($P -> $F, go) $pair(m, 1) 2))",
      R"(let $(|rec) f : $F2 = \a : integer. let c : integer = $(trace {integer} "c" a|divideInteger 6 a|$work) in
           \b : integer. $mix($mix(b, c), $mix(c, $mix(a, b)))
         in $mix($mix(f n m, f m 1), let g : $F = $opaque($F2, f) $i in $(1|$mix(g 1, g 2))))",

      // A loop that returns a function, and calls the last one with an argument that is computed.
      R"(let rec make : $F2 = \j : integer. $ifDone($F, j, $($f|$if($F, $bool, $f, $fail($F))),
           let r : $F = make $dec(j) in \x : integer. r $($e($inc(x))|(trace {integer} "x" x)|x))
         in make k $i)",

      // A producer with computed arguments or with branches that are no lambdas, for two consumers,
      // or for one that calls the producer itself.
      R"($List let rec copy : $L -> $L = \l : $L. case {$L} l [constr {$L} 0 [],
             $(|let u : integer = divideInteger 6 m in) \(h : integer) (t : $L). constr {$L} 1 [$inc(h), copy t]] in
         let rec eat : integer -> $L -> integer = \(a : integer) (l : $L).
           case {integer} l [$(a|a|case {integer} (lessThanInteger a 1) [a,
                                  let again : $L = constr {$L} 1 [9, constr {$L} 0 []] in
                                  let made : $L = copy again in eat 1 made]),
                             \(h : integer) (t : $L). eat h t] in
         let source : $L = $list in
         let made : $L = copy $(source|(constr {$L} 1 [$(n|$work), source])) in
         $(eat n made|case {integer} p [eat n made, eat m made]))",

      // A loop that returns a function, which computes the argument for the rest.
      R"(let rec go : $F2 = \j : integer. case {$F} (lessThanEqualsInteger j 0)
           [let rest : $F = go $dec(j) in \x : integer. rest $($e(x)|$work|x), $(error {$F}|\x : integer. x)]
         in go k $i)",
  };
  return shapes;
}

} // namespace fir
