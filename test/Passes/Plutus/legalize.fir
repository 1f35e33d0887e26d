// RUN: fir-opt -target=plutus-1.1 -legalize -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The chain has no encoding for a point.
// CHECK: (\p : bls12_381_G1_element. 1) (bls12_381_G1_uncompress #c00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000)
(\p : bls12_381_G1_element. 1) (con {bls12_381_G1_element} 0xc00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000)

// -----

// Other constants stay.
// CHECK-NEXT: // -----
// CHECK-NEXT: con {array integer} [1]
con {array integer} [1]
