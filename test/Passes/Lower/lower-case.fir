// RUN: fir-opt -lower-case -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Only the chosen branch may run.
// CHECK: \c : bool. ifThenElse {forall dead. integer} c (/\dead. 1) (/\dead. error {integer}) {unit}
\c : bool. case {integer} c [error {integer}, 1]

// -----

// An integer is compared, and fails out of range.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   ifThenElse {forall dead. integer} (equalsInteger 0 n) (/\dead. 10)
// CHECK-NEXT:     (/\dead.
// CHECK-NEXT:        ifThenElse {forall dead. integer} (equalsInteger 1 n) (/\dead. 11) (/\dead. error {integer}) {unit})
// CHECK-NEXT:     {unit}
\n : integer. case {integer} n [10, 11]

// -----

// Only the fields that are used are taken.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   chooseList {integer} {forall dead. integer} xs (/\dead. 0)
// CHECK-NEXT:     (/\dead.
// CHECK-NEXT:        let h : integer = headList {integer} xs in
// CHECK-NEXT:        h)
// CHECK-NEXT:     {unit}
\xs : list integer. case {integer} xs [\(h : integer) (t : list integer). h, 0]

// -----

// With no field used, the empty list must still fail.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let h : integer = headList {integer} xs in
// CHECK-NEXT:   1
\xs : list integer. case {integer} xs [\(h : integer) (t : list integer). 1]

// -----

// A pair, and a unit whose evaluation stays.
// CHECK-NEXT: // -----
// CHECK-NEXT: \d : data.
// CHECK-NEXT:   let scrutinee : pair integer (list data) = unConstrData d in
// CHECK-NEXT:   let n : integer = fstPair {integer} {list data} scrutinee in
// CHECK-NEXT:   let scrutinee : unit = trace {unit} "m" () in
// CHECK-NEXT:   n
\d : data.
  case {integer} (unConstrData d)
    [\(n : integer) (r : list data). case {integer} (trace {unit} "m" ()) [n]]

// -----

// A sum is for another pass.
// CHECK-NEXT: // -----
// CHECK-NEXT: case {integer} (constr {sop []} 0 []) [1]
case {integer} (constr {sop []} 0 []) [1]
