// RUN: fir-opt -fold -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Built-ins are evaluated, to a value or to a failure.
// CHECK: \c : bool. case {integer} c [3, error {integer}]
\c : bool. case {integer} c [addInteger 1 2, divideInteger 1 0]

// -----

// A trace stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: trace {integer} "m" 1
trace {integer} "m" 1

// -----

// A result much larger than its arguments is not made.
// CHECK-NEXT: // -----
// CHECK-NEXT: replicateByte 1000 0
replicateByte 1000 0

// -----

// A Data round trip goes, and the check that can fail stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \d : data.
// CHECK-NEXT:   let n : integer = unIData d in
// CHECK-NEXT:   d
\d : data. let n : integer = unIData d in iData n

// -----

// The other way round needs no check.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let d : data = iData n in
// CHECK-NEXT:   n
\n : integer. let d : data = iData n in unIData d

// -----

// A different unwrapper is not an inverse.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let d : data = iData n in
// CHECK-NEXT:   unBData d
\n : integer. let d : data = iData n in unBData d

// -----

// Constants go first, and neutral ones go away.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer. case {integer} (equalsInteger 1 n) [addInteger -1 n, n]
\n : integer. case {integer} (equalsInteger n 1) [subtractInteger n 1, addInteger 0 n]

// -----

// A negated comparison is the opposite one.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let c : bool = lessThanInteger n 3 in
// CHECK-NEXT:   lessThanEqualsInteger 3 n
\n : integer. let c : bool = lessThanInteger n 3 in case {bool} c [true, false]

// -----

// Equal branches need no test.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c : bool. 1
\c : bool. case {integer} c [1, 1]

// -----

// But a case that may lack its branch is a check.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer. case {integer} n [1, 1]
\n : integer. case {integer} n [1, 1]

// -----

// A traced 'false' is still 'false'.
// CHECK-NEXT: // -----
// CHECK-NEXT: let traced : unit = trace {unit} "m" () in
// CHECK-NEXT: false
trace {bool} "m" false

// -----

// Equal wrappers compare by their contents.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(n : integer) (m : integer).
// CHECK-NEXT:   let a : data = iData n in
// CHECK-NEXT:   let b : data = iData m in
// CHECK-NEXT:   equalsInteger n m
\(n : integer) (m : integer).
  let a : data = iData n in
  let b : data = iData m in
  equalsData a b

// -----

// Drops add up.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let ys : list integer = dropList {integer} 1 xs in
// CHECK-NEXT:   dropList {integer} 3 xs
\xs : list integer. let ys : list integer = dropList {integer} 1 xs in dropList {integer} 2 ys

// -----

// A negative drop is no drop, so it cannot be added.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let ys : list integer = dropList {integer} -1 xs in
// CHECK-NEXT:   dropList {integer} 2 ys
\xs : list integer. let ys : list integer = dropList {integer} -1 xs in dropList {integer} 2 ys
