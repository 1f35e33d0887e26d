// RUN: fir-opt -target=plutus-1.1 -erase -pack -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Three arguments go in one constr.
// CHECK: \b. case (constr 0 [1, 2, b]) [sliceByteString]
\b : bytestring. sliceByteString 1 2 b

// -----

// Two are cheaper as they are.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n. addInteger n 1
\n : integer. addInteger n 1

// -----

// An unknown function may log between its arguments.
// CHECK-NEXT: // -----
// CHECK-NEXT: \f. f 1 2 (trace {} "m" 3)
\f : integer -> integer -> integer -> integer. f 1 2 (trace {integer} "m" 3)

// -----

// Independent lets are bound at once, and a dependent one after them.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n.
// CHECK-NEXT:   case (constr 0 [addInteger n 1, addInteger n 2, addInteger n 3])
// CHECK-NEXT:     [\a b c. (\d. d) (addInteger a a)]
\n : integer.
  let a : integer = addInteger n 1 in
  let d : integer = addInteger a a in
  let b : integer = addInteger n 2 in
  let c : integer = addInteger n 3 in
  d
