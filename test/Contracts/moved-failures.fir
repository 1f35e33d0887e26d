// Moving a failure inward does not make dead code seem reachable, nor a term seem to return.
// RUN: fir-opt -forward -verify-semantics -split-input-file %s | FileCheck %s

// CHECK: fstPair {integer} {list data} (unConstrData (error {data}))
let d : data = error {data} in
let p : pair integer (list data) = unConstrData d in
let tag : integer = fstPair {integer} {list data} p in
let never : integer = error {integer} in
let logged : integer = trace {integer} "dead" never in
error {unit}

// -----

// CHECK: case {integer} (trace {bool} "live" true)
let b : bool = trace {bool} "live" true in
case {integer} b
  [let n : integer = error {integer} in
   case {integer} n [let u : unit = trace {unit} "dead" () in error {integer}, 2],
   2]
