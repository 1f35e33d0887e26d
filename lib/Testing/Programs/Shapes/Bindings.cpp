// Lets and functions, for the passes that drop, move, copy or share them.

#include "Testing/Programs/Shapes/Shapes.h"

namespace fir {

ArrayRef<StringRef> shapesOfBindings() {
  static constexpr StringRef shapes[] = {
      // A binding and its uses.
      "let $lazy a : integer = $($work|$work|$work|$fail(integer)) in $place($(a|a|a|$mix(a, "
      "a)|1))",
      "let ~a : integer = $work in $($place(a)|$mix(a, $place(a))|$mix($place(a), a))",
      R"(let $lazy a : integer = $work in let $lazy b : integer = $($work|$e($inc(a))|a) in
         $($mix($place(b), a)|$mix(a, $place(b))|$place($mix(b, a))|$mix($place(a), b)|$place(b)))",
      R"(let a : integer = $work in let b : integer = $work in
         let c : integer = $($work|$fail(integer)|$place(a)) in
         $mix($place($(a|b|c)), $($(a|b|c)|$mix($(b|c), $(a|b)))))",
      R"(let rec $lazy a : integer = $work; $lazy b : integer = $($work|$e($inc(a))|a);
           g : $F = fx {$F} (\x : integer. $e($mix(x, $(a|b|1)))) in $place($(a|b|g a|g 1|1)))",

      // The same computation twice.
      R"(let $lazy g : $F = $f in let $lazy a : integer = g n in $mix($place(g $(n|n|m)), $(a|1)))",
      R"(let g : $F = $f in $mix($place(let a : integer = g n in $mix(a, a)), $place(g n)))",
      R"(let ~z : integer = $work in let a : integer = $1(trace {integer} "a" n|divideInteger m n|
           addInteger z 1) in $mix($place($1(trace {integer} "a" n|divideInteger m n|addInteger z 1)), a))",
      R"(let a : sop [integer, integer] [integer, integer] =
           constr {sop [integer, integer] [integer, integer]} 0 [n, m] in
         let b : sop [integer, integer] [integer, integer] =
           constr {sop [integer, integer] [integer, integer]} $(0|1) [$(n, m|m, n)] in
         let g : (sop [integer, integer] [integer, integer]) -> integer =
           \s : sop [integer, integer] [integer, integer]. case {integer} s [$f2, $f2] in
         $mix(g a, g b))",

      // Lambdas that only pass their parameter on, or nearly.
      R"(let $lazy f : $F = $f in let h : $F2 = $f2 in let $lazy z : integer = $work in
         let g : $F = \x : integer. $(f x|h $i x|h x x|h z x|h $work x|$f x|(error {$F}) x|f n|h x 1)
         in $place($(1|g 1|$mix(g 1, g m))))",
      R"(let f : forall A. A -> A = fx {forall A. A -> A} (/\A. fx {A -> A} (\x : A. x)) in
         let g : forall A. A -> A = /\A. $(f {A}|\x : A. f {A} x) in
         $(1|let u : $F = g {integer} in $place(u 1)|$mix(g {integer} 1, g {integer} n)))",
      R"(let rec g : $F = \x : integer. f x;
           f : $F = fx {$F} (\j : integer. $ifDone(integer, j, $i, $e(g $dec(j)))) in $place($(g k|1)))",

      // Parameters that are not used, and calls that stop short of them.
      R"(let $(|rec) f : integer -> $F2 =
           \a : integer. fx {$F2} (\b : integer. fx {$F} (\c : integer.
             $e($(a|b|c|1|$mix(a, c)|$mix(b, n)|divideInteger 1 n))))
         in $mix($place(f $($i|$work) $($i|$work) $($i|$work)),
                 $(f n m 1|1|let g : $F = f $i $i in $place(g 2)|let g : $F2 = f $work in $place(g 2 m))))",
      R"(let $(|rec) f : unit -> $1(integer|$F|forall D. integer) = \u : unit.
           $1($work|let a : integer = $work in \x : integer. $mix(a, x)|fx {forall D. integer} (/\D. $work))
         in $mix($place(f () $1(|n|{unit})), $place($(1|f (fx {unit} ()) $1(|2|{bool})))))",

      // Functions that return functions, with work between the lambdas and shared partial calls.
      R"(let f : $F2 = \a : integer.
           $(let c : integer = $($work|$dear(a)) in \b : integer. $mix(b, $(c|a))|
             $if($F, $test(a), $f, $($f|$fail($F)))|case {$F} a [$f $(|, $f)]|fx {$F} $f|
             case {$F} xs [\(h : integer) (t : list integer). \b : integer. $mix(h, b), $f])
         in $(let g : $F = f $i in $($place(g 1)|1|$mix(g 1, $mix(g 2, $mix(g m, $mix(g n, g 3)))))|
              $mix(f $work $work, $place(f n 2))))",
      R"($Maybe let f : Maybe integer -> $F = \o : Maybe integer.
           $onMaybe($F, o, $f, v, let c : integer = $e($inc(v)) in \b : integer. $mix(b, c)) in
         let o : Maybe integer = $if(Maybe integer, $bool, Just {integer} $work, Nothing {integer}) in
         $(let g : $F = f o in $mix($place(g 1), $(g n|1))|$mix(f o $work, f o 2)))",
      R"($($if($F, $bool, $f, $f)|(case {$F} $(p|n|()) [$f])|(let a : integer = $work in $f)|$fail($F)|
           (case {$F} (constr {sop [integer]} 0 [$work]) [$f2])|(ifThenElse {$F} $bool $f $f))
         $($work|$i))",
      "let ~z : integer = $work in $($if($F, $bool, $f, $f)|(case {$F} n [$f, $f, $f])|$f2 z) z",

      // Definitions inside functions that do not depend on the parameter.
      R"(let f : $F = \a : integer.
           let $lazy c : integer = $($work|$inc(a)|$dear(n)) in
           let $(|rec) $lazy g : $F = $($f|\x : integer. $mix(x, $(c|n|a))|$f2 $(n|c)) in $mix(g a, g 1)
         in $($place(f 1)|$mix(f n, $place(f m))))",
      R"(let f : forall A. A -> $F = /\A. \(a : A) (x : integer).
           let $(|rec) g : A -> A = \y : A. $(y|a) in let h : $F = $f in
           let u : A = g a in let w : A = g u in $mix(h x, h 1)
         in $mix(f {bool} p 1, f {integer} n m))",

      // Equal functions, and nearly equal ones.
      R"(let $lazy a : integer = $work in
         let f : $F2 = \(x : integer) (y : integer). $1(subtractInteger x y|addInteger a x|
           trace {integer} "a" x|case {integer} x [y, 1]|let z : integer = divideInteger 1 x in y) in
         let g : $F2 = \(x : integer) (y : integer). $1(subtractInteger $(x y|y x|x x)|addInteger $(a|n|1) x|
           trace {integer} $("a"|"b") x|case {integer} x [y, 1 $(|, 2)]|
           let $(|~)z : integer = divideInteger 1 x in y) in
         $mix($mix(f n m, f 1 2), $mix(g n m, g m 1)))",
      R"(let f : (sop [integer] []) -> integer = \s : sop [integer] []. case {integer} s [addInteger 1, n] in
         let g : (sop [] [integer]) -> $F = \s : sop [] [integer].
           case {$F} s [addInteger 1, \y : integer. addInteger y] in
         let h : bool -> integer = \s : bool. case {integer} s [1, n] in
         let j : $F = \s : integer. case {integer} s [1, n] in
         $mix($mix(f (constr {sop [integer] []} $(0 [m]|1 [])), g (constr {sop [] [integer]} $(0 []|1 [m])) 2),
              $mix($mix(h p, h $bool), $mix(j 0, j $(1|m)))))",

      // Wide calls and runs of lets, which can be packed.
      R"(let f : integer -> integer -> $F2 = \a : integer. fx {integer -> $F2} (\b : integer.
           fx {$F2} (\(c : integer) (e : integer). $mix($mix(a, b), $mix(c, e)))) in
         let a : integer = $work in let b : integer = $e($inc($(a|n))) in let c : integer = $work in
         let e : integer = $e($inc($(b|m))) in let g : integer = $work in
         $mix($mix(f $work $work $work $work, f a b c e), $mix(f g e c b, f a g $work 1)))",

      // Fixpoint types that are made and taken apart at once.
      R"(let $lazy w : ifix (\(R :: * => *) X. X) integer = wrap (\(R :: * => *) X. X) integer $work in
         $mix($place(unwrap w), unwrap (fx {ifix (\(R :: * => *) X. X) integer}
                                          (wrap (\(R :: * => *) X. X) integer $work))))",
  };
  return shapes;
}

} // namespace fir
