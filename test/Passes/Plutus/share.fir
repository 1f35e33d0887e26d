// RUN: fir-opt -target=plutus-1.1 -erase -share -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A long constant is stored once.
// CHECK: let shared = "a rather long message" in
// CHECK-NEXT: appendString shared shared
appendString "a rather long message" "a rather long message"

// -----

// A short one is as small as a variable.
// CHECK-NEXT: // -----
// CHECK-NEXT: \c. case c [true, true]
\c : bool. case {bool} c [true, true]

// -----

// A forced built-in in a loop is forced once.
// CHECK-NEXT: // -----
// CHECK-NEXT: let shared = tailList {} in
// CHECK-NEXT: let rec last = \xs. last (shared xs) in
// CHECK-NEXT: last
let rec last : list integer -> integer = \xs : list integer. last (tailList {integer} xs) in
last
