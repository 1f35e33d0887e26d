// Section 4.2, in all three schemes.
// RUN: fir-run %s 7 | FileCheck %s
// RUN: fir-opt -lower-all=scheme=fixby %s | fir-run - 7 | FileCheck %s
// RUN: fir-opt -lower-all=scheme=self %s | fir-run - 7 | FileCheck %s
// RUN: fir-opt -lower-all=scheme=lazy %s | fir-run -lazy - 7 | FileCheck %s
// CHECK: (con bool False)

// The paper's `by` does not end when it is evaluated by value.
// RUN: fir-opt -lower-all=scheme=lazy %s | not fir-run -max-steps=100000 - 7 | FileCheck %s --check-prefix=STRICT
// STRICT: exhausted

// A group is tied by Figure 8 unless told otherwise, and no scheme copies a body.
// RUN: fir-opt -lower-rec-terms %s | grep -q fixBy
// RUN: fir-opt -lower-rec-terms=scheme=self %s | not grep fixBy
// RUN: fir-opt -lower-rec-terms=scheme=self %s | grep -o subtractInteger | count 2

let rec even : integer -> bool = \n : integer.
          case {bool} (equalsInteger n 0) [odd (subtractInteger n 1), true];
        odd : integer -> bool = \n : integer.
          case {bool} (equalsInteger n 0) [even (subtractInteger n 1), false] in
even
