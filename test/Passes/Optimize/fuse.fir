// RUN: fir-opt -match-to-case -flatten -fuse -inline -dbe -forward -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// No list is left.
// CHECK: let rec use : integer -> integer =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n) [0, addInteger n (use (subtractInteger n 1))] in
// CHECK-NEXT: use 4
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons n (make (subtractInteger n 1))] in
let rec use : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (use t)] in
use (make 4)

// -----

// A pure producer need not be run to its end, and the consumer may log.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec use : integer -> integer =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n)
// CHECK-NEXT:               [0,
// CHECK-NEXT:                case {integer} (lessThanInteger n 3)
// CHECK-NEXT:                  [trace {integer} "on" (use (subtractInteger n 1)),
// CHECK-NEXT:                   n]] in
// CHECK-NEXT: use 4
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons n (make (subtractInteger n 1))] in
let rec use : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). case {integer} (lessThanInteger h 3) [trace {integer} "on" (use t), h]] in
use (make 4)

// -----

// A producer that may fail is fused if all of its list is consumed.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec use : integer -> integer =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n)
// CHECK-NEXT:               [0,
// CHECK-NEXT:                addInteger (divideInteger 6 (subtractInteger n 1)) (use (subtractInteger n 1))] in
// CHECK-NEXT: use 4
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons (divideInteger 6 (subtractInteger n 1)) (make (subtractInteger n 1))] in
let rec use : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (use t)] in
use (make 4)

// -----

// Here the consumer stops before the element that fails.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data List = (Nil(), Cons(integer, List)) with match in
// CHECK-NEXT: let rec make : integer -> List =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {List} (lessThanInteger 0 n)
// CHECK-NEXT:               [constr {List} 0 [],
// CHECK-NEXT:                constr {List} 1 [divideInteger 6 (subtractInteger n 1), make (subtractInteger n 1)]] in
// CHECK-NEXT: let rec use : List -> integer =
// CHECK-NEXT:           \xs : List.
// CHECK-NEXT:             case {integer} xs
// CHECK-NEXT:               [0,
// CHECK-NEXT:                \(h : integer) (t : List). case {integer} (lessThanInteger 1 h) [use t, h]] in
// CHECK-NEXT: use (make 4)
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons (divideInteger 6 (subtractInteger n 1)) (make (subtractInteger n 1))] in
let rec use : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). case {integer} (lessThanInteger 1 h) [use t, h]] in
use (make 4)

// -----

// The traces would be interleaved with the failure.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data List = (Nil(), Cons(integer, List)) with match in
// CHECK-NEXT: let rec make : integer -> List =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {List} (lessThanInteger 0 n)
// CHECK-NEXT:               [constr {List} 0 [],
// CHECK-NEXT:                constr {List} 1 [divideInteger 6 (subtractInteger n 1), make (subtractInteger n 1)]] in
// CHECK-NEXT: let rec use : List -> integer =
// CHECK-NEXT:           \xs : List.
// CHECK-NEXT:             case {integer} xs
// CHECK-NEXT:               [0,
// CHECK-NEXT:                \(h : integer) (t : List). addInteger (trace {integer} "h" h) (use t)] in
// CHECK-NEXT: use (make 4)
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons (divideInteger 6 (subtractInteger n 1)) (make (subtractInteger n 1))] in
let rec use : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). let u : integer = trace {integer} "h" h in addInteger u (use t)] in
use (make 4)

// -----

// The producer's traces would be lost after the consumer fails.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data List = (Nil(), Cons(integer, List)) with match in
// CHECK-NEXT: let rec make : integer -> List =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {List} (lessThanInteger 0 n)
// CHECK-NEXT:               [constr {List} 0 [],
// CHECK-NEXT:                constr {List} 1 [trace {integer} "made" n, make (subtractInteger n 1)]] in
// CHECK-NEXT: let rec use : List -> integer =
// CHECK-NEXT:           \xs : List.
// CHECK-NEXT:             case {integer} xs
// CHECK-NEXT:               [0,
// CHECK-NEXT:                \(h : integer) (t : List).
// CHECK-NEXT:                  addInteger (divideInteger 1 (subtractInteger h 4)) (use t)] in
// CHECK-NEXT: use (make 4)
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons (trace {integer} "made" n) (make (subtractInteger n 1))] in
let rec use : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger (divideInteger 1 (subtractInteger h 4)) (use t)] in
use (make 4)

// -----

// The tail is consumed twice.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data List = (Nil(), Cons(integer, List)) with match in
// CHECK-NEXT: let rec make : integer -> List =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {List} (lessThanInteger 0 n)
// CHECK-NEXT:               [constr {List} 0 [],
// CHECK-NEXT:                constr {List} 1 [n, make (subtractInteger n 1)]] in
// CHECK-NEXT: let rec use : List -> integer =
// CHECK-NEXT:           \xs : List. case {integer} xs [0, \(h : integer) (t : List). addInteger (use t) (use t)] in
// CHECK-NEXT: use (make 4)
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons n (make (subtractInteger n 1))] in
let rec use : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger (use t) (use t)] in
use (make 4)

// -----

// Built-in lists, and a filter that names its recursive call before it chooses.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let rec sum : integer -> list integer -> integer =
// CHECK-NEXT:             \(a : integer) (xs : list integer).
// CHECK-NEXT:               case {integer} xs
// CHECK-NEXT:                 [\(h : integer) (t : list integer).
// CHECK-NEXT:                    case {integer} (lessThanInteger 0 h) [sum a t, sum (addInteger a h) t],
// CHECK-NEXT:                  a] in
// CHECK-NEXT:   sum 0 xs
let rec keep : list integer -> list integer = \xs : list integer.
  case {list integer} xs
    [\(h : integer) (t : list integer).
       let r : list integer = keep t in
       case {list integer} (lessThanInteger 0 h) [r, mkCons {integer} h r],
     con {list integer} []] in
let rec sum : integer -> list integer -> integer = \(a : integer) (xs : list integer).
  case {integer} xs [\(h : integer) (t : list integer). sum (addInteger a h) t, a] in
\xs : list integer. sum 0 (keep xs)

// -----

// The inner loop of a concatMap is fused too.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec sum : integer -> integer =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n)
// CHECK-NEXT:               [0,
// CHECK-NEXT:                let t : integer = subtractInteger n 1 in
// CHECK-NEXT:                let rec row : integer -> integer =
// CHECK-NEXT:                          \i : integer.
// CHECK-NEXT:                            case {integer} (lessThanInteger 0 i)
// CHECK-NEXT:                              [sum t,
// CHECK-NEXT:                               addInteger i (row (subtractInteger i 1))] in
// CHECK-NEXT:                row n] in
// CHECK-NEXT: sum 3
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec rows : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n)
    [Nil,
     let rest : List = rows (subtractInteger n 1) in
     let rec row : integer -> List = \i : integer.
       case {List} (lessThanInteger 0 i) [rest, Cons i (row (subtractInteger i 1))] in
     row n] in
let rec sum : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
sum (rows 3)

// -----

// Each path consumes the list once.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   case {integer} c
// CHECK-NEXT:     [let rec sum : integer -> integer =
// CHECK-NEXT:                \n : integer.
// CHECK-NEXT:                  case {integer} (lessThanInteger 0 n)
// CHECK-NEXT:                    [0,
// CHECK-NEXT:                     addInteger n (sum (subtractInteger n 1))] in
// CHECK-NEXT:      sum 3,
// CHECK-NEXT:      addInteger 1
// CHECK-NEXT:        (let rec sum : integer -> integer =
// CHECK-NEXT:                   \n : integer.
// CHECK-NEXT:                     case {integer} (lessThanInteger 0 n)
// CHECK-NEXT:                       [0,
// CHECK-NEXT:                        addInteger n (sum (subtractInteger n 1))] in
// CHECK-NEXT:         sum 3)]
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons n (make (subtractInteger n 1))] in
let rec sum : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
\c : bool. let xs : List = make 3 in case {integer} c [sum xs, addInteger 1 (sum xs)]

// -----

// The list is shared, and would be made twice.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec data List = (Nil(), Cons(integer, List)) with match in
// CHECK-NEXT: let rec make : integer -> List =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {List} (lessThanInteger 0 n)
// CHECK-NEXT:               [constr {List} 0 [],
// CHECK-NEXT:                constr {List} 1 [n, make (subtractInteger n 1)]] in
// CHECK-NEXT: let rec sum : List -> integer =
// CHECK-NEXT:           \xs : List. case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
// CHECK-NEXT: \c : bool.
// CHECK-NEXT:   let xs : List = make 3 in
// CHECK-NEXT:   case {integer} c [sum xs, addInteger (sum xs) (sum xs)]
let rec data List = (Nil(), Cons(integer, List)) with match in
let rec make : integer -> List = \n : integer.
  case {List} (lessThanInteger 0 n) [Nil, Cons n (make (subtractInteger n 1))] in
let rec sum : List -> integer = \xs : List.
  case {integer} xs [0, \(h : integer) (t : List). addInteger h (sum t)] in
\c : bool. let xs : List = make 3 in case {integer} c [sum xs, addInteger (sum xs) (sum xs)]
