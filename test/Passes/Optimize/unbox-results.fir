// RUN: fir-opt -match-to-case -flatten -unbox-results -beta -cokc -beta -inline -dbe -forward -polish -verify-roundtrip -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The pair is spread into the Just.
// CHECK: let data Maybe' = (Nothing'(), Just'(integer, integer)) with match' in
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   case {integer} ((\n : integer.
// CHECK-NEXT:         case {Maybe'} (equalsInteger 0 n) [Just' (divideInteger 6 n) n, Nothing'])
// CHECK-NEXT:        n)
// CHECK-NEXT:     [0,
// CHECK-NEXT:      \(field : integer) (field_14 : integer). subtractInteger field field_14]
let data Maybe A = (Nothing(), Just(A)) with match in
let data Pair = (Pair(integer, integer)) with matchPair in
let split : integer -> Maybe Pair = \n : integer.
  case {Maybe Pair} (equalsInteger 0 n) [Just {Pair} (Pair (divideInteger 6 n) n), Nothing {Pair}] in
\n : integer. case {integer} (split n) [0, \p : Pair. case {integer} p [subtractInteger]]

// -----

// Only the second field is read, so it is returned bare. The first is still evaluated.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec last : integer -> integer =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {integer} (lessThanInteger n 3)
// CHECK-NEXT:               [let t : integer = divideInteger 1 (subtractInteger n 3) in
// CHECK-NEXT:                n,
// CHECK-NEXT:                last (addInteger n 1)] in
// CHECK-NEXT: \n : integer. last n
let data Pair = (Pair(integer, integer)) with matchPair in
let rec last : integer -> Pair = \n : integer.
  case {Pair} (lessThanInteger n 3) [Pair (divideInteger 1 (subtractInteger n 3)) n, last (addInteger n 1)] in
\n : integer. case {integer} (last n) [\(a : integer) (b : integer). b]

// -----

// One result goes to the caller.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: let data Pair = (Pair(integer, integer)) with matchPair in
// CHECK-NEXT: let split : integer -> Maybe Pair =
// CHECK-NEXT:   \n : integer.
// CHECK-NEXT:     case {Maybe Pair} (equalsInteger 0 n)
// CHECK-NEXT:       [Just {Pair} (Pair (divideInteger 6 n) n),
// CHECK-NEXT:        Nothing {Pair}] in
// CHECK-NEXT: \n : integer. case {Maybe Pair} (split n) [split 1, \p : Pair. Nothing {Pair}]
let data Maybe A = (Nothing(), Just(A)) with match in
let data Pair = (Pair(integer, integer)) with matchPair in
let split : integer -> Maybe Pair = \n : integer.
  case {Maybe Pair} (equalsInteger 0 n) [Just {Pair} (Pair (divideInteger 6 n) n), Nothing {Pair}] in
\n : integer. case {Maybe Pair} (split n) [split 1, \p : Pair. Nothing {Pair}]

// -----

// The pair is needed whole.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: let data Pair = (Pair(integer, integer)) with matchPair in
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   case {Pair} ((\n : integer.
// CHECK-NEXT:         case {Maybe Pair} (equalsInteger 0 n)
// CHECK-NEXT:           [Just {Pair} (Pair (divideInteger 6 n) n),
// CHECK-NEXT:            Nothing {Pair}])
// CHECK-NEXT:        n)
// CHECK-NEXT:     [Pair 0 0,
// CHECK-NEXT:      \p : Pair. p]
let data Maybe A = (Nothing(), Just(A)) with match in
let data Pair = (Pair(integer, integer)) with matchPair in
let split : integer -> Maybe Pair = \n : integer.
  case {Maybe Pair} (equalsInteger 0 n) [Just {Pair} (Pair (divideInteger 6 n) n), Nothing {Pair}] in
\n : integer. case {Pair} (split n) [Pair 0 0, \p : Pair. p]

// -----

// The second field is only passed up.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec go : integer -> integer =
// CHECK-NEXT:           \n : integer.
// CHECK-NEXT:             case {integer} (lessThanInteger 0 n) [0, addInteger (go (subtractInteger n 1)) n] in
// CHECK-NEXT: go 3
let data Pair = (Pair(integer, integer)) with matchPair in
let rec go : integer -> Pair = \n : integer.
  case {Pair} (lessThanInteger 0 n)
    [Pair 0 n, case {Pair} (go (subtractInteger n 1)) [\(a : integer) (r : integer). Pair (addInteger a n) r]] in
case {integer} (go 3) [\(a : integer) (r : integer). a]
