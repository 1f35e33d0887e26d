// RUN: fir-opt -inline -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A function with one call moves there, and aliases go.
// CHECK: \n : integer. (\x : integer. addInteger x x) n
\n : integer.
  let m : integer = n in
  let f : integer -> integer = \x : integer. addInteger x x in
  f m

// -----

// A small function is copied, with fresh binders.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let f : integer -> integer = \x : integer. addInteger x 1 in
// CHECK-NEXT:   (\x : integer. addInteger x 1) ((\x : integer. addInteger x 1) n)
\n : integer. let f : integer -> integer = \x : integer. addInteger x 1 in f (f n)

// -----

// A large one is not.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let f : integer -> integer =
// CHECK-NEXT:     \x : integer.
// CHECK-NEXT:       addInteger (multiplyInteger x x) (multiplyInteger (addInteger x 1) (addInteger x 2)) in
// CHECK-NEXT:   f (f (f n))
\n : integer.
  let f : integer -> integer =
    \x : integer.
      addInteger (multiplyInteger x x) (multiplyInteger (addInteger x 1) (addInteger x 2)) in
  f (f (f n))

// -----

// A computation is never moved.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let x : integer = divideInteger 1 n in
// CHECK-NEXT:   0
\n : integer. let x : integer = divideInteger 1 n in 0

// -----

// A lazy binding with one use is that use.
// CHECK-NEXT: // -----
// CHECK-NEXT: addInteger (trace {integer} "m" 1) 1
let ~x : integer = trace {integer} "m" 1 in addInteger x 1

// -----

// A member does not leave a group that evaluates a value again at each use.
// CHECK-NEXT: // -----
// CHECK-NEXT: let rec v : integer = trace {integer} "v" 1;
// CHECK-NEXT:         f : integer -> integer = \x : integer. v in
// CHECK-NEXT: f 0
let rec v : integer = trace {integer} "v" 1; f : integer -> integer = \x : integer. v in f 0

// -----

// A small lazy binding is evaluated at each use anyway.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer. addInteger (divideInteger n n) (divideInteger n n)
\n : integer. let ~x : integer = divideInteger n n in addInteger x x

// -----

// A large one stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let ~x : integer = divideInteger (multiplyInteger n (addInteger n 1)) (subtractInteger n 2) in
// CHECK-NEXT:   addInteger x (addInteger x x)
\n : integer.
  let ~x : integer = divideInteger (multiplyInteger n (addInteger n 1)) (subtractInteger n 2) in
  addInteger x (addInteger x x)
