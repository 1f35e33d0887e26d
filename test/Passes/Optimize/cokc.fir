// RUN: fir-opt -cokc -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The paper's example, from section 6.2.
// CHECK: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: (\x : integer. addInteger x 1) 1
let data Maybe A = (Nothing(), Just(A)) with match in
match {integer} (Just {integer} 1) {integer} 0 (\x : integer. addInteger x 1)

// -----

// The fields and then all branches are evaluated, in order.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: let field : integer = trace {integer} "field" 1 in
// CHECK-NEXT: let branch : integer = trace {integer} "nothing" 0 in
// CHECK-NEXT: let branch : integer -> integer = trace {integer -> integer} "just" (\x : integer. x) in
// CHECK-NEXT: branch field
let data Maybe A = (Nothing(), Just(A)) with match in
match {integer} (Just {integer} (trace {integer} "field" 1)) {integer} (trace {integer} "nothing" 0)
  (trace {integer -> integer} "just" (\x : integer. x))

// -----

// Through a variable, the field is evaluated once, where it was.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: let field : integer = trace {integer} "field" 1 in
// CHECK-NEXT: let v : Maybe integer = Just {integer} field in
// CHECK-NEXT: trace {integer} "then" ((\x : integer. x) field)
let data Maybe A = (Nothing(), Just(A)) with match in
let v : Maybe integer = Just {integer} (trace {integer} "field" 1) in
trace {integer} "then" (match {integer} v {integer} 0 (\x : integer. x))

// -----

// A parameter is not known.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: \v : Maybe integer. match {integer} v {integer} 0 (\x : integer. x)
let data Maybe A = (Nothing(), Just(A)) with match in
\v : Maybe integer. match {integer} v {integer} 0 (\x : integer. x)

// -----

// A matcher that lacks a branch has not run yet.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: (\k : (integer -> integer) -> integer. 1) (match {integer} (Nothing {integer}) {integer} 0)
let data Maybe A = (Nothing(), Just(A)) with match in
(\k : (integer -> integer) -> integer. 1) (match {integer} (Nothing {integer}) {integer} 0)

// -----

// A lazy variable evaluates its fields at each use.
// CHECK-NEXT: // -----
// CHECK-NEXT: let data Maybe A = (Nothing(), Just(A)) with match in
// CHECK-NEXT: let ~v : Maybe integer = Just {integer} (trace {integer} "field" 1) in
// CHECK-NEXT: match {integer} v {integer} 0 (\x : integer. x)
let data Maybe A = (Nothing(), Just(A)) with match in
let ~v : Maybe integer = Just {integer} (trace {integer} "field" 1) in
match {integer} v {integer} 0 (\x : integer. x)

// -----

// 'case' evaluates only its branch.
// CHECK-NEXT: // -----
// CHECK-NEXT: let field : integer = trace {integer} "field" 2 in
// CHECK-NEXT: (\x : integer. x) field
case {integer} (constr {sop [] [integer]} 1 [trace {integer} "field" 2])
  [error {integer},
   \x : integer. x]

// -----

// Constants are known too.
// CHECK-NEXT: // -----
// CHECK-NEXT: (\(h : integer) (t : list integer). h) 1 (con {list integer} [2])
case {integer} (con {list integer} [1, 2]) [\(h : integer) (t : list integer). h, 0]

// -----

// A missing branch fails.
// CHECK-NEXT: // -----
// CHECK-NEXT: error {integer}
case {integer} 2 [10, 11]
