// RUN: fir-opt %plugin -double-by-adding -verify-semantics -split-input-file %s | FileCheck %s

// CHECK: let x : integer = trace {integer} "once" n in
// CHECK-NEXT: addInteger x x
\n : integer. multiplyInteger 2 (trace {integer} "once" n)

// -----

// CHECK: multiplyInteger 3 n
\n : integer. multiplyInteger 3 n
