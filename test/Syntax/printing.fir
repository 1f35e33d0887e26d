// RUN: fir-opt -verify-roundtrip -split-input-file %s | FileCheck %s --match-full-lines

// Shadowing that captures nothing keeps its names.
// CHECK: \(x : integer) (x : bool). x
\x : integer. \x : bool. x

// -----

// The bindings of one let do not see each other, so the first is renamed.
// CHECK-NEXT: // -----
// CHECK-NEXT: \x : integer.
// CHECK-NEXT:   let x_2 : integer = 1 in
// CHECK-NEXT:   let y : integer = x in
// CHECK-NEXT:   addInteger x_2 y
\x : integer. let x : integer = 1; y : integer = x in addInteger x y

// -----

// The same for a built-in, and for a type.
// CHECK-NEXT: // -----
// CHECK-NEXT: let addInteger_2 : integer = 1 in
// CHECK-NEXT: let integer_2 :: * = bool in
// CHECK-NEXT: let y : integer = addInteger 2 3 in
// CHECK-NEXT: y
let addInteger : integer = 1; integer = bool; y : integer = addInteger 2 3 in y

// -----

// Keywords and other spellings are quoted.
// CHECK-NEXT: // -----
// CHECK-NEXT: \(`let` : integer) (`a b` : integer) (`back``tick` : integer) (café' : integer). `let`
\(`let` : integer) (`a b` : integer) (`back``tick` : integer) (café' : integer). `let`

// -----

// The paper's symbols are read, and a missing kind is *.
// CHECK-NEXT: // -----
// CHECK-NEXT: /\A (F :: * => *). \f : forall B. F B -> A. f
ΛA (F :: * ⇒ *). λf : ∀B. F B → A. f -- a comment

// -----

// Constants of every form.
// CHECK-NEXT: // -----
// CHECK-NEXT: constr {sop [integer, string, bytestring, unit, list bool, pair data (array integer), value]} 0
// CHECK-NEXT:   [-123456789012345678901234567890,
// CHECK-NEXT:    "é\n\1\&2\"",
// CHECK-NEXT:    #00ff,
// CHECK-NEXT:    (),
// CHECK-NEXT:    con {list bool} [true],
// CHECK-NEXT:    con {pair data (array integer)} (Constr 1 [Map [(I 1, B #)], List []], [1]),
// CHECK-NEXT:    con {value} [(#, [(#01, -5)])]]
constr {sop [integer, string, bytestring, unit, list bool, pair data (array integer), value]} 0
  [-123456789012345678901234567890, "é\n\1\&2\"", #00FF, (), con {list bool} [true],
   con {pair data (array integer)} (Constr 1 [Map [(I 1, B #)], List []], [1]),
   con {value} [(#, [(#01, -5)])]]

// -----

// A recursive binding may use a later one that shadows an outer name.
// CHECK-NEXT: // -----
// CHECK-NEXT: \g : bool.
// CHECK-NEXT:   let rec f : integer = g;
// CHECK-NEXT:           g : integer = 1;
// CHECK-NEXT:           ~h : integer = f in
// CHECK-NEXT:   h
\g : bool. let rec f : integer = g; g : integer = 1; ~h : integer = f in h
