// The lazy `by` ties values that are not functions, with no thunking.
// RUN: fir-opt -lower-rec-terms=scheme=lazy %s | fir-run -lazy - | FileCheck %s
// RUN: fir-run -lazy %s | FileCheck %s
// CHECK: (con integer 2)

let rec data Stream = (Cell(integer, Stream)) with match in
let rec ones : Stream = Cell 1 twos;
        twos : Stream = Cell 2 ones in
match ones {integer} (\(h : integer) (t : Stream). match t {integer} (\(g : integer) (u : Stream). g))
