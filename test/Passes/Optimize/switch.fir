// RUN: fir-opt -target=plutus-1.1 -switch -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Comparisons that end in failure become a table.
// CHECK: \n : integer. case {integer} n [10, error {integer}, 12]
\n : integer.
  let a : bool = equalsInteger 0 n in
  case {integer} a
    [let b : bool = equalsInteger 2 n in
     case {integer} b [error {integer}, 12],
     10]

// -----

// Any integer may be negative, so another ending needs the comparisons.
// CHECK-NEXT: // -----
// CHECK-NEXT: \n : integer.
// CHECK-NEXT:   let a : bool = equalsInteger 0 n in
// CHECK-NEXT:   case {integer} a
// CHECK-NEXT:     [let b : bool = equalsInteger 1 n in
// CHECK-NEXT:      case {integer} b [99, 11],
// CHECK-NEXT:      10]
\n : integer.
  let a : bool = equalsInteger 0 n in
  case {integer} a
    [let b : bool = equalsInteger 1 n in
     case {integer} b [99, 11],
     10]

// -----

// A constructor's tag is not, and needs one.
// CHECK-NEXT: // -----
// CHECK-NEXT: \d : data.
// CHECK-NEXT:   case {integer} (unConstrData d)
// CHECK-NEXT:     [\(n : integer) (r : list data).
// CHECK-NEXT:        case {integer} (lessThanInteger 1 n) [case {integer} n [10, 11], 99]]
\d : data.
  case {integer} (unConstrData d)
    [\(n : integer) (r : list data).
       let a : bool = equalsInteger 0 n in
       case {integer} a
         [let b : bool = equalsInteger 1 n in
          case {integer} b [99, 11],
          10]]
