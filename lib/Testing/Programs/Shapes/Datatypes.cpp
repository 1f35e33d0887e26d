// Newtypes, dictionaries and datatypes with unused parts, for the passes that change layouts.

#include "Testing/Programs/Shapes/Shapes.h"

namespace fir {

ArrayRef<StringRef> shapesOfDatatypes() {
  static constexpr StringRef shapes[] = {
      // Newtypes, also of functions and of each other, with constructors and matchers as values.
      R"(let data Box A = (Box(A)) with unBox in
         let data Age = (Age(Box integer)) with unAge in
         let make : integer -> Box integer = $(Box {integer}|\x : integer. Box {integer} $e(x)) in
         let $lazy a : Age = Age (make $work) in
         let open : Box integer -> forall R. (integer -> R) -> R = unBox {integer} in
         $place($(unAge a $to(integer) (\b : Box integer. $arm open b {integer} (fx {$F} $f)) $end|
                  unBox {$F} (Box {$F} $f) {integer} (\f : $F. $mix(f 1, f n))|
                  let u : forall R. (integer -> R) -> R = open (make $work) in $(1|u {integer} $f))))",
      R"(let rec data Stream = (Stream(unit -> sop [integer, Stream])) with next in
         let rec from : integer -> Stream = \j : integer. Stream (fx {unit -> sop [integer, Stream]}
           (\u : unit. constr {sop [integer, Stream]} 0 [$e(j), from $inc(j)])) in
         let rec take : integer -> Stream -> integer = \(j : integer) (s : Stream).
           $ifDone(integer, j, 0, next s {integer} (\t : unit -> sop [integer, Stream].
             case {integer} (t ()) [\(h : integer) (r : Stream). $mix(h, take $dec(j) $(r|s))]))
         in take k (from $work))",

      // Dictionaries: plain, built from others, and polymorphic.
      R"(let data Num A = (Num(A -> A -> A, integer -> A, A -> integer)) with matchNum in
         let $lazy ints : Num integer = fx {Num integer} (Num {integer} $f2 $f $f) in
         let other : Num integer = Num {integer} $f2 $f $f in
         let $(|rec) use : forall A. Num A -> $F = /\A. \(num : Num A). fx {$F} (\x : integer.
           matchNum {A} num $to(integer) (\(plus : A -> A -> A) (from : integer -> A) (to : A -> integer).
             $arm to (plus (from x) (from $i))) $end)
         in $mix($place(use {integer} ints $work),
                 use {integer} $(ints|other|$if(Num integer, p, ints, other)) m))",
      R"($List let data Show A = (Show(A -> integer)) with matchShow in
         let show : forall A. Show A -> A -> integer = /\A. \s : Show A.
           matchShow {A} s {A -> integer} (\f : A -> integer. f) in
         let $lazy ofInteger : Show integer = Show {integer} $f in
         let ofAny : forall A. Show A = /\A. fx {Show A} (Show {A} (\x : A. $work)) in
         let rec ofList : forall A. Show A -> Show (List A) = /\A. \s : Show A.
           fx {Show (List A)} (Show {List A} (\l : List A. $onList(A, integer, l, 1, h, t,
             $mix(show {A} s h, show {List A} (ofList {A} s) t))))
         in $mix(show {$L} (ofList {integer} $(ofInteger|(ofAny {integer}))) $list,
                 $place($(show {bool} (ofAny {bool}) p|show {integer} ofInteger n|
                          show {List $L} (ofList {$L} (ofList {integer} ofInteger)) (Cons {$L} $list (Nil {$L}))))))",
      R"($Maybe let data Monad (M :: * => *) =
           (Monad(forall A. A -> M A, forall A B. M A -> (A -> M B) -> M B)) with matchMonad in
         let maybe : Monad Maybe = Monad {Maybe} Just (/\A B. \(o : Maybe A) (f : A -> Maybe B).
           matchMaybe {A} o {Maybe B} (fx {Maybe B} (Nothing {B})) f) in
         let both : forall (M :: * => *). Monad M -> (integer -> M integer) -> M integer =
           /\(M :: * => *). \(monad : Monad M) (f : integer -> M integer). matchMonad {M} monad {M integer}
             (\(pure : forall A. A -> M A) (bind : forall A B. M A -> (A -> M B) -> M B).
                bind {integer} {integer} (f $work) (\a : integer.
                  bind {integer} {integer} (f m) (\b : integer. pure {integer} $e($mix(a, b))))) in
         $onMaybe(integer, both {Maybe} maybe (\x : integer.
             $if(Maybe integer, $test(x), Nothing {integer}, Just {integer} $e(x))), $work, v, v))",

      // A function that is called with known functions, perhaps never.
      R"(let $lazy g : $F = $f in let h : $F = \x : integer. $mix(x, n) in
         let f : $F -> $1($F|integer|sop [$F, integer]) = \j : $F.
           $1(fx {$F} (\x : integer. $mix(j x, j $i))|$mix(j $($work|$dear(n)), j 1)|
              constr {sop [$F, integer]} 0 [j, $($work|$dear(n))]) in
         let use : $1($F|integer|sop [$F, integer]) -> integer = \r : $1($F|integer|sop [$F, integer]).
           $1(r m|r|case {integer} r [\(j : $F) (v : integer). j v]) in
         let rec go : $F = \j : integer.
           $ifDone(integer, j, $if(integer, p, $mix(use (f $(g|h)), use (f h)), 0), $mix(go $dec(j), 1))
         in $(go k|$mix(go k, $place(use (f g)))))",

      // Constructors that are never made, and fields that are never read.
      R"(let data T A = (Unmade(integer), One(integer, A, integer), Two($F), None()) with matchT in
         let make : integer -> integer -> T integer = $(One {integer} $work|\(a : integer) (b : integer). One {integer} a $work b) in
         let $lazy t : T integer = $if(T integer, $bool, make $work $work,
           $(Two {integer} $f|None {integer}|make 1 2|$fail(T integer))) in
         $place(matchT {integer} t $to(integer) (fx {integer -> $9(integer|forall D. integer)} (\a : integer. $arm a))
           (\(a : integer) (b : integer) (c : integer). $arm $(a|b|c|$mix(a, c)|1))
           (\f : $F. $arm $(f 1|2)) ($arm $work) $end))",
      R"(let rec data Tree = (Leaf(integer), Node(integer, Forest)) with matchTree;
           data Forest = (Empty(), More(Tree, integer, Forest), Never(Tree)) with matchForest in
         let rec tree : Tree -> integer = \t : Tree. matchTree t {integer} $f
             (\(a : integer) (f : Forest). $(forest f|$mix(a, forest f)|a));
           forest : Forest -> integer = \f : Forest. matchForest f {integer} $work
             (\(t : Tree) (a : integer) (r : Forest). $mix(tree t, $(forest r|a))) tree
         in tree (Node $work (More (Leaf $work) $work $if(Forest, p, Empty, More (Node 1 Empty) m Empty))))",

      // `case` and `constr` on datatypes that are mutually recursive, higher-kinded or irregular.
      R"(let rec data Tree A = (Leaf(A), Node(A, Forest A)) with matchTree;
           data Forest A = (Empty(), More(Tree A, Forest A), Never(integer)) with matchForest in
         let rec tree : Tree integer -> integer = \t : Tree integer. case {integer} t
             [$f, $branch(integer, a, integer, f, Forest integer, $(forest f|$mix(a, forest f)|a))];
           forest : Forest integer -> integer = \f : Forest integer. case {integer} f
             [$work, $branch(integer, t, Tree integer, r, Forest integer, $mix(tree t, $(forest r|1))), $f] in
         let none : Forest integer = constr {Forest integer} 0 [] in
         tree (constr {Tree integer} 1 [$work, constr {Forest integer} 1 [constr {Tree integer} 0 [$work],
           $if(Forest integer, p, none, constr {Forest integer} 1 [$(constr {Tree integer} 1 [m, none]|Leaf {integer} m), none])]]))",
      R"($Maybe let rec data Rose (F :: * => *) A = (Rose(A, F (Rose F A))) with matchRose in
         let rec make : integer -> Rose Maybe integer = \j : integer. constr {Rose Maybe integer} 0
           [$e(j), $ifDone(Maybe (Rose Maybe integer), j, constr {Maybe (Rose Maybe integer)} 0 [],
                           constr {Maybe (Rose Maybe integer)} 1 [make $dec(j)])] in
         let rec sum : forall (F :: * => *). (forall A. (A -> integer) -> F A -> integer) -> Rose F integer -> integer =
           /\(F :: * => *). \(fold : forall A. (A -> integer) -> F A -> integer) (r : Rose F integer).
             case {integer} r [$branch(integer, a, integer, rest, F (Rose F integer),
                                       $mix($(a|1), fold {Rose F integer} (sum {F} fold) rest))] in
         sum {Maybe} (/\A. \(f : A -> integer) (o : Maybe A). case {integer} o [$work, $(f|\a : A. $e(f a))]) (make k))",
      R"(let data App (F :: * => *) A = (App(F A) $1(|, Pure(A))) with matchApp in
         let $lazy a : App (\X. integer -> X) integer = constr {App (\X. integer -> X) integer} 0 [$f] in
         let b : App (\X. X) integer = fx {App (\X. X) integer} (constr {App (\X. X) integer} $1(0|1) [$work]) in
         $mix($place(case {integer} a [\g : $F. g $i $1(|, $f)]), case {integer} b [$f $1(|, $f)]))",
      R"($Pair let rec data Nest A = (Last(A), Deeper(Nest (Pair A A))) with matchNest in
         let rec sum : forall A. (A -> integer) -> Nest A -> integer = /\A. \(f : A -> integer) (t : Nest A).
           case {integer} t [fx {A -> integer} f, sum {Pair A A} (\q : Pair A A.
             case {integer} q [$branch(integer, a, A, b, A, $($mix(f a, f b)|f b))])] in
         sum {integer} $f $if(Nest integer, $bool, constr {Nest integer} 0 [$work],
           constr {Nest integer} 1 [constr {Nest $P} 0 [$pair($work, $work)]]))",
      R"(let data Flag = ($(False(), True()|On(), Off())) with matchFlag in
         let data Colour = (Red(), Green(), Blue(), Grey(integer)) with matchColour in
         let $lazy c : Colour = case {Colour} k [constr {Colour} $(0|1|2) [], constr {Colour} $(1|2) [],
           constr {Colour} $(0 []|3 [$work]), $(Blue|constr {Colour} 2 [])] in
         let f : Flag = $if(Flag, $bool, constr {Flag} 0 [], constr {Flag} 1 []) in
         case {integer} (case {Colour} c [constr {Colour} $(0|0|1) [], constr {Colour} $(1|1|0) [], $(c|constr {Colour} 2 []),
                                          \a : integer. constr {Colour} 3 [a]])
           [$work, case {integer} f [$work, $work], case {integer} c [1, 2, 3, $f], $f])",

      // Functions that return nested constructors, of which callers look at some.
      R"($Pair let $1(rec|rec|) f : integer -> Pair $P integer = \j : integer.
           $ifDone(Pair $P integer, j, $(constr {Pair $P integer} 0 [$pair($work, j), $work]|$fail(Pair $P integer)|
               let s : $P = $pair(j, $work) in constr {Pair $P integer} 0 [s, $onPair(integer, s, a, b, b)]),
             $1(f $dec(j)|
                case {Pair $P integer} (f $dec(j)) [\(s : $P) (c : integer). constr {Pair $P integer} 0
                  [$(s|$onPair($P, s, a, b, $pair($e(b), $mix(a, c)))|fx {$P} $pair(c, j)), $e($mix(c, j))]]|
                constr {Pair $P integer} 0 [$if($P, $bool, $pair(1, j), $pair($work, 2)), $work]))
         in $mix(case {integer} (f k) [\(s : $P) (c : integer). $(c|$place($onPair(integer, s, a, b, $mix(a, $(b|c)))))],
                 $(1|let r : Pair $P integer = f 1 in $place(case {integer} r [\(s : $P) (c : integer). c]))))",
      R"($Pair $Maybe let rec parse : list integer -> Maybe $P = \l : list integer.
           case {Maybe $P} l [\(h : integer) (t : list integer).
               $if(Maybe $P, $test(h), $(constr {Maybe $P} 0 []|constr {Maybe $P} 1 [$pair(h, $work)]|$fail(Maybe $P)),
                 $(parse t|case {Maybe $P} (parse t) [$(constr {Maybe $P} 0 []|constr {Maybe $P} 1 [$pair(h, 0)]),
                     \s : $P. constr {Maybe $P} 1 [$(s|$onPair($P, s, a, b, $pair($e($mix(a, h)), $e(b))))]])),
             fx {Maybe $P} (constr {Maybe $P} $(0 []|1 [$pair($work, $work)]|1 [$pair(n, 1)]))]
         in case {integer} (parse xs) [$work, \s : $P. $(1|$onPair(integer, s, a, b, $(a|$mix(a, b))))])",
      R"($Pair let tick : $F -> integer -> $P = \(f : $F) (s : integer). $pair(f s, $e($inc(s))) in
         let rec run : integer -> integer -> $P = \j : integer. fx {integer -> $P} (\s : integer.
           $ifDone($P, j, $($pair(0, s)|tick $f s), $onPair($P, tick $f s, a, t,
             $(run $dec(j) t|$onPair($P, run $dec(j) t, b, u, $pair($mix(a, b), u))))))
         in $onPair(integer, run k $work, a, s, $(a|s|$mix(a, s))))",

      // A polymorphic value that is examined at two types, and a type that only a body mentions.
      R"($Maybe $Pair let f : forall A. A -> integer -> Maybe A = /\A. \(x : A) (j : integer).
           $if(Maybe A, $test(j), constr {Maybe A} 0 [], constr {Maybe A} 1 [fx {A} x]) in
         $mix($onMaybe(integer, f {integer} $work n, 1, v, $(v|2)),
              $(case {integer} (f {$P} $pair(n, $work) m) [3, \q : $P. $onPair(integer, q, a, b, $(a|b))]|
                case {integer} (f {bool} p m) [3, \c : bool. $if(integer, c, 4, 5)])))",
      R"($Pair let $(rec|) f : forall A. $F -> integer -> Pair integer (unit -> integer) =
           /\A. \(g : $F) (j : integer). constr {Pair integer (unit -> integer)} 0
             [(\h : A -> A. g j) (\x : A. x), \u : unit. $work] in
         let use : forall B. B -> integer = /\B. \b : B.
           case {integer} (f {$(B|(\X. integer) B)} $f k) [\(a : integer) (t : unit -> integer). $(a|t ())]
         in $mix(use {bool} p, use {integer} n))",

      // A function that returns a product.
      R"($Pair let f : integer -> $P = \x : integer.
           $($pair($e(x), $work)|$if($P, $test(x), $pair($work, x), $($pair(x, $work)|$fail($P)))|
             let s : $P = $pair(x, $work) in fx {$P} s)
         in $mix($onPair(integer, f $work, a, b, $(a|b|$mix(a, b))),
                 $(let s : $P = f m in $place($onPair(integer, s, a, b, b))|
                   let g : integer -> $P = f in $onPair(integer, g 1, a, b, a))))",

      // A product nested in another, which has computed fields or is shared by two outer ones.
      R"($Pair let s : $P = constr {$P} 0 [$(n, m|$work, $work)] in
         let f : integer -> Pair $P $P = \x : integer.
           let own : $P = constr {$P} 0 [$(x, m|$e($inc(x)), $work)] in constr {Pair $P $P} 0 [$(s, own|own, own|s, s)] in
         let g : integer -> Pair $P integer = \x : integer. constr {Pair $P integer} 0 [s, x] in
         $x2(let a : integer = case {integer} (f n) [\(q : $P) (r : $P).
               case {integer} q [\(a : integer) (b : integer). case {integer} r [\(c : integer) (e : integer). $mix(a, e)]]] in
             let b : integer = case {integer} (g a) [\(q : $P) (c : integer). case {integer} q [\(a : integer) (b : integer). $mix(b, c)]] in)
         $mix(a, b))",
  };
  return shapes;
}

} // namespace fir
