// RUN: fir-opt -unbox-args -beta -flatten -inline -beta -cokc -dbe -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The loop's state is passed as its fields.
// CHECK: let rec go : integer -> integer -> integer =
// CHECK-NEXT:           \(n : integer) (a : integer).
// CHECK-NEXT:             (\(n : integer) (a : integer).
// CHECK-NEXT:                let t : bool = lessThanInteger 0 n in
// CHECK-NEXT:                case {integer} t
// CHECK-NEXT:                  [a,
// CHECK-NEXT:                   let t : integer = subtractInteger n 1 in
// CHECK-NEXT:                   let t_1 : integer = addInteger a n in
// CHECK-NEXT:                   (\(n : integer) (a : integer). go n a) t t_1])
// CHECK-NEXT:               n
// CHECK-NEXT:               a in
// CHECK-NEXT: (\(n : integer) (a : integer). go n a) 3 0
let rec go : sop [integer, integer] -> integer = \p : sop [integer, integer].
  case {integer} p [\(n : integer) (a : integer).
    case {integer} (lessThanInteger 0 n) [a, go (constr {sop [integer, integer]} 0 [subtractInteger n 1, addInteger a n])]] in
go (constr {sop [integer, integer]} 0 [3, 0])

// -----

// One worker for each constructor.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec go : unit -> integer = \u : unit. 0;
// CHECK-NEXT:         go_1 : integer -> integer =
// CHECK-NEXT:           \x : integer.
// CHECK-NEXT:             (\x : integer.
// CHECK-NEXT:                let t : bool = lessThanInteger 0 x in
// CHECK-NEXT:                case {integer} t
// CHECK-NEXT:                  [go (),
// CHECK-NEXT:                   let t : integer = subtractInteger x 1 in
// CHECK-NEXT:                   let t : integer = (\x : integer. go_1 x) t in
// CHECK-NEXT:                   addInteger x t])
// CHECK-NEXT:               x in
// CHECK-NEXT: let t : integer = (\x : integer. go_1 x) 3 in
// CHECK-NEXT: let t_1 : integer = go () in
// CHECK-NEXT: addInteger t t_1
let rec go : sop [] [integer] -> integer = \m : sop [] [integer].
  case {integer} m
    [0, \x : integer. case {integer} (lessThanInteger 0 x)
       [go (constr {sop [] [integer]} 0 []), addInteger x (go (constr {sop [] [integer]} 1 [subtractInteger x 1]))]] in
addInteger (go (constr {sop [] [integer]} 1 [3])) (go (constr {sop [] [integer]} 0 []))

// -----

// Each round needs the pair whole, so it would be built again.
// CHECK-NEXT: // -----
// CHECK-NEXT: \see : sop [integer, integer] -> integer.
// CHECK-NEXT:   let rec go : sop [integer, integer] -> integer =
// CHECK-NEXT:             \p : sop [integer, integer].
// CHECK-NEXT:               case {integer} p
// CHECK-NEXT:                 [\(n : integer) (a : integer).
// CHECK-NEXT:                    let t : bool = lessThanInteger 0 n in
// CHECK-NEXT:                    case {integer} t
// CHECK-NEXT:                      [a,
// CHECK-NEXT:                       let t : integer = subtractInteger n 1 in
// CHECK-NEXT:                       let t_1 : integer = see p in
// CHECK-NEXT:                       let t : sop [integer, integer] = constr {sop [integer, integer]} 0 [t, t_1] in
// CHECK-NEXT:                       go t]] in
// CHECK-NEXT:   let t : sop [integer, integer] = constr {sop [integer, integer]} 0 [3, 0] in
// CHECK-NEXT:   go t
\see : sop [integer, integer] -> integer.
  let rec go : sop [integer, integer] -> integer = \p : sop [integer, integer].
    case {integer} p [\(n : integer) (a : integer).
      case {integer} (lessThanInteger 0 n) [a, go (constr {sop [integer, integer]} 0 [subtractInteger n 1, see p])]] in
  go (constr {sop [integer, integer]} 0 [3, 0])
