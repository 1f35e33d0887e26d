// Newtypes, dictionaries and datatypes with unused parts, for the passes that change layouts.

#include "Testing/Shapes.h"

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

      // A function that returns a product.
      R"($Pair let f : integer -> $P = \x : integer.
           $($pair($e(x), $work)|$if($P, $test(x), $pair($work, x), $($pair(x, $work)|$fail($P)))|
             let s : $P = $pair(x, $work) in fx {$P} s)
         in $mix($onPair(integer, f $work, a, b, $(a|b|$mix(a, b))),
                 $(let s : $P = f m in $place($onPair(integer, s, a, b, b))|
                   let g : integer -> $P = f in $onPair(integer, g 1, a, b, a))))",
  };
  return shapes;
}

} // namespace fir
