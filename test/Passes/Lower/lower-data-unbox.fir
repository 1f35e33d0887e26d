// RUN: fir-opt -target=plutus-1.1 -lower-data=unbox -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A wrapper that the caller cannot see is its field.
// CHECK: (/\W. \(W : integer -> W) (m : W -> forall R. (integer -> R) -> R).
// CHECK-NEXT:    m (W 1) {integer} (\x : integer. x)) {integer} (\a : integer. a)
// CHECK-NEXT:   (\x : integer. /\R. \b : integer -> R. b x)
let data W = (W(integer)) with m in m (W 1) {integer} (\x : integer. x)

// -----

// Two bare constructors are a bool.
// CHECK-NEXT: // -----
// CHECK-NEXT: (/\B. \(True : B) (m : B -> forall R. R -> R -> R). m True {integer} 0 1) {bool} true
// CHECK-NEXT:   (\x : bool. /\R. \(b : R) (b_1 : R). case {R} x [b, b_1])
let data B = (False(), True()) with m in m True {integer} 0 1

// -----

// The caller sees the result's datatype, and those in its fields.
// CHECK-NEXT: // -----
// CHECK-NEXT: (/\W. \W : integer -> W.
// CHECK-NEXT:    (/\V. \V : W -> V. V (W 1)) {sop [W]} (\a : W. constr {sop [W]} 0 [a]))
// CHECK-NEXT:   {sop [integer]}
// CHECK-NEXT:   (\a : integer. constr {sop [integer]} 0 [a])
let data W = (W(integer)) with m in let data V = (V(W)) with n in V (W 1)
