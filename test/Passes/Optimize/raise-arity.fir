// RUN: fir-opt -raise-arity -beta -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Every call passes both arguments at once.
// CHECK: let f : integer -> integer -> integer =
// CHECK-NEXT:   \(x : integer) (x_1 : integer).
// CHECK-NEXT:     let q : integer = divideInteger 6 x in
// CHECK-NEXT:     let y : integer = x_1 in
// CHECK-NEXT:     addInteger q y in
// CHECK-NEXT: \n : integer. addInteger (f n 1) (f 2 n)
let f : integer -> integer -> integer = \x : integer.
  let q : integer = divideInteger 6 x in \y : integer. addInteger q y in
\n : integer. addInteger (f n 1) (f 2 n)

// -----

// The division would be repeated, and would wait for the second argument.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : integer -> integer -> integer =
// CHECK-NEXT:   \x : integer.
// CHECK-NEXT:     let q : integer = divideInteger 6 x in
// CHECK-NEXT:     \y : integer. addInteger q y in
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let g : integer -> integer = f n in
// CHECK-NEXT:   addInteger (g 1) (g 2)
let f : integer -> integer -> integer = \x : integer.
  let q : integer = divideInteger 6 x in \y : integer. addInteger q y in
\n : integer. let g : integer -> integer = f n in addInteger (g 1) (g 2)

// -----

// The trace would come before the division.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : integer -> integer -> integer =
// CHECK-NEXT:   \x : integer.
// CHECK-NEXT:     let q : integer = divideInteger 6 x in
// CHECK-NEXT:     \y : integer. addInteger q y in
// CHECK-NEXT: \n : integer. f n (trace {integer} "late" 1)
let f : integer -> integer -> integer = \x : integer.
  let q : integer = divideInteger 6 x in \y : integer. addInteger q y in
\n : integer. f n (trace {integer} "late" 1)

// -----

// A choice between lambdas is cheap enough to repeat.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : bool -> integer -> integer =
// CHECK-NEXT:   \(c : bool) (x : integer).
// CHECK-NEXT:     case {integer} c
// CHECK-NEXT:       [let y : integer = x in
// CHECK-NEXT:        y,
// CHECK-NEXT:        let y : integer = x in
// CHECK-NEXT:        0] in
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let g : integer -> integer = f c in
// CHECK-NEXT:   addInteger (g 1) (f c 2)
let f : bool -> integer -> integer = \c : bool.
  case {integer -> integer} c [\y : integer. y, \y : integer. 0] in
\c : bool. let g : integer -> integer = f c in addInteger (g 1) (f c 2)

// -----

// The returned function goes on to call the recursive result.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec sum : integer -> integer -> integer =
// CHECK-NEXT:           \(n : integer) (x : integer).
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n)
// CHECK-NEXT:               [let a : integer = x in
// CHECK-NEXT:                a,
// CHECK-NEXT:                let rest : integer -> integer = sum (subtractInteger n 1) in
// CHECK-NEXT:                let a : integer = x in
// CHECK-NEXT:                addInteger n (rest a)] in
// CHECK-NEXT: sum 3 0
let rec sum : integer -> integer -> integer = \n : integer.
  case {integer -> integer} (lessThanInteger 0 n)
    [\a : integer. a,
     let rest : integer -> integer = sum (subtractInteger n 1) in
     \a : integer. addInteger n (rest a)] in
sum 3 0

// -----

// The division between two arguments may not wait for the second.
// CHECK-NEXT: // -----
// CHECK-NEXT: let f : bool -> integer -> integer -> integer =
// CHECK-NEXT:   \(c : bool) (x : integer).
// CHECK-NEXT:     case {integer -> integer} c
// CHECK-NEXT:       [let k : integer = x in
// CHECK-NEXT:        let q : integer = divideInteger 1 k in
// CHECK-NEXT:        \j : integer. q,
// CHECK-NEXT:        let k : integer = x in
// CHECK-NEXT:        \j : integer. 0] in
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let g : integer -> integer -> integer = f c in
// CHECK-NEXT:   let h : integer -> integer = g 0 in
// CHECK-NEXT:   f c 1 2
let f : bool -> integer -> integer -> integer = \c : bool.
  case {integer -> integer -> integer} c
    [\k : integer. let q : integer = divideInteger 1 k in \j : integer. q, \(k : integer) (j : integer). 0] in
\c : bool. let g : integer -> integer -> integer = f c in let h : integer -> integer = g 0 in f c 1 2

// -----

// The loop only makes closures, and always returns.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec count : list integer -> integer -> integer =
// CHECK-NEXT:           \(xs : list integer) (x : integer).
// CHECK-NEXT:             case {integer} xs
// CHECK-NEXT:               [\(h : integer) (t : list integer).
// CHECK-NEXT:                  let rest : integer -> integer = count t in
// CHECK-NEXT:                  let a : integer = x in
// CHECK-NEXT:                  rest (rest a),
// CHECK-NEXT:                let a : integer = x in
// CHECK-NEXT:                a] in
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let f : integer -> integer = count xs in
// CHECK-NEXT:   addInteger (f 1) (count xs 2)
let rec count : list integer -> integer -> integer = \xs : list integer.
  case {integer -> integer} xs
    [\(h : integer) (t : list integer). let rest : integer -> integer = count t in \a : integer. rest (rest a),
     \a : integer. a] in
\xs : list integer. let f : integer -> integer = count xs in addInteger (f 1) (count xs 2)

// -----

// Each call of f would walk the list again.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec count : list integer -> integer -> integer =
// CHECK-NEXT:           \xs : list integer.
// CHECK-NEXT:             case {integer -> integer} xs
// CHECK-NEXT:               [\(h : integer) (t : list integer).
// CHECK-NEXT:                  let rest : integer -> integer = count t in
// CHECK-NEXT:                  rest,
// CHECK-NEXT:                \a : integer. a] in
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let f : integer -> integer = count xs in
// CHECK-NEXT:   addInteger (f 1) (count xs 2)
let rec count : list integer -> integer -> integer = \xs : list integer.
  case {integer -> integer} xs
    [\(h : integer) (t : list integer). let rest : integer -> integer = count t in rest,
     \a : integer. a] in
\xs : list integer. let f : integer -> integer = count xs in addInteger (f 1) (count xs 2)
