// RUN: fir-opt -target=plutus-1.1 -erase -drop-list -verify-semantics -split-input-file %s | FileCheck %s --match-full-lines

// The last step stays, to fail on a short list.
// CHECK: \xs. tailList {} (dropList {} 2 xs)
\xs : list integer. tailList {integer} (tailList {integer} (tailList {integer} xs))

// -----

// Steps by 'case' too.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs. case (dropList {} 2 xs) [\c t. c]
\xs : list integer.
  case {integer} xs
    [\(a : integer) (r : list integer).
       case {integer} r
         [\(b : integer) (s : list integer).
            case {integer} s [\(c : integer) (t : list integer). c]]]

// -----

// An element that is used is not skipped.
// CHECK-NEXT: // -----
// CHECK-NEXT: \xs.
// CHECK-NEXT:   case xs
// CHECK-NEXT:     [\a r. case r [\b s. case s [\c t. b]]]
\xs : list integer.
  case {integer} xs
    [\(a : integer) (r : list integer).
       case {integer} r
         [\(b : integer) (s : list integer).
            case {integer} s [\(c : integer) (t : list integer). b]]]
