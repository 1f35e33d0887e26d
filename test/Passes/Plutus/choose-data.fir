// RUN: fir-opt -target=plutus-1.1 -erase -choose-data -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// In the branch for a map, 'unMapData' cannot fail.
// CHECK: \d. chooseData {} d (/\_. 0) (/\_. 1) (/\_. 2) (/\_. 3) (/\_. 4) {}
\d : data.
  chooseData {unit -> integer} d (\u : unit. 0)
    (\u : unit.
       let m : list (pair data data) = unMapData d in
       1)
    (\u : unit. 2)
    (\u : unit. 3)
    (\u : unit. 4)
    ()

// -----

// In any other, it does.
// CHECK-NEXT: // -----
// CHECK-NEXT: \d.
// CHECK-NEXT:   chooseData {} d
// CHECK-NEXT:     (\u.
// CHECK-NEXT:        let m = unMapData d in
// CHECK-NEXT:        0)
// CHECK-NEXT:     (\u. 1)
// CHECK-NEXT:     (\u. 2)
// CHECK-NEXT:     (\u. 3)
// CHECK-NEXT:     (\u. case u [4])
// CHECK-NEXT:     ()
\d : data.
  chooseData {unit -> integer} d
    (\u : unit.
       let m : list (pair data data) = unMapData d in
       0)
    (\u : unit. 1)
    (\u : unit. 2)
    (\u : unit. 3)
    (\u : unit. case {integer} u [4])
    ()
