// RUN: fir-opt -target=plutus-1.1 -builtin-to-case -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// A projection becomes a case with types too.
// CHECK: \p : pair integer bool. case {bool} p [\(other : integer) (b : bool). b]
\p : pair integer bool. let b : bool = sndPair {integer} {bool} p in b

// -----

// The case could not state its type.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs : list integer.
// CHECK-NEXT:   let h : integer = headList {integer} xs in
// CHECK-NEXT:   let data D = (D(integer)) with m in
// CHECK-NEXT:   D h
\xs : list integer. let h : integer = headList {integer} xs in let data D = (D(integer)) with m in D h
