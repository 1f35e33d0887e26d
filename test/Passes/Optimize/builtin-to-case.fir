// RUN: fir-opt -target=plutus-1.1 -erase -builtin-to-case -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// Choices and projections become 'case'.
// CHECK: \xs.
// CHECK-NEXT:   case xs
// CHECK-NEXT:     [\h other. case (case xs [\h t. false, true]) [0, h]]
\xs : list integer.
  let h : integer = headList {integer} xs in
  ifThenElse {integer} (nullList {integer} xs) h 0

// -----

// 'ifThenElse' evaluates both choices, so they must be values.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c. ifThenElse {} c (trace {} "a" 1) 2
\c : bool. ifThenElse {integer} c (trace {integer} "a" 1) 2

// -----

// A pair's projection too.
// CHECK-NEXT: // -----
// CHECK-NEXT: \d.
// CHECK-NEXT:   let p = unConstrData d in
// CHECK-NEXT:   case p [\tag other. tag]
\d : data.
  let p : pair integer (list data) = unConstrData d in
  let tag : integer = fstPair {integer} {list data} p in
  tag
