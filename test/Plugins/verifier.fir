// The verifier names the pass that broke the program, with status 3.
// DEFINE: %{caught} = %status 3 fir-opt %faulty %s -dbe
// RUN: { %{caught} -escape-scope && %{caught} -share-binder && %{caught} -break-kind && %{caught} -change-type \
// RUN:   && %{caught} -change-type-silently && %{caught} -throw && %{caught} -segfault \
// RUN:   && %{caught} -erase -escape-scope; } 2>&1 | FileCheck %s
// CHECK: pass 'escape-scope' broke the IR: the variable 'loose' is used outside its scope
// CHECK-NEXT: add -reproducer=FILE
// CHECK: pass 'share-binder' broke the IR: the variable 'twice' is bound twice
// CHECK: pass 'break-kind' broke the IR: the type 'list' has the wrong kind
// CHECK: pass 'change-type' broke the IR: the program's type has changed
// CHECK-NEXT: expected: integer
// CHECK-NEXT: found:    string
// CHECK: pass 'change-type-silently' broke the IR
// CHECK: pass 'throw' crashed: thrown on purpose
// CHECK: pass 'segfault' crashed: segmentation fault
// CHECK: pass 'escape-scope' broke the IR: the variable 'loose' is used outside its scope

// RUN: fir-opt %faulty -change-type -verify-each=false %s | grep other

// A reproducer holds the input and the pipeline, and is written only for a fault.
// RUN: rm -rf %t && mkdir %t
// RUN: fir-opt -dbe -reproducer=%t/none.fir %s && ls -A %t | count 0
// RUN: for pass in segfault change-type; do \
// RUN:   %{caught} -$pass -reproducer=%t/$pass.fir 2>&1 | grep 'wrote a reproducer' || exit 1; \
// RUN:   grep -q 'let dead' %t/$pass.fir || exit 1; \
// RUN:   %status 3 fir-opt %faulty -run-reproducer %t/$pass.fir 2>&1 | grep "pass '$pass'" || exit 1; \
// RUN: done
// RUN: ls -A %t | count 2

let dead : integer = 1 in 2
