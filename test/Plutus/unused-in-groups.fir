// RUN: fir-opt -target=plutus-1.1 -passes='legalize{unused}' -verify-semantics -split-input-file %s \
// RUN:   | FileCheck %s --implicit-check-not=gone --implicit-check-not=multiIndexArray

// A dead member goes, and so does the dead code that names it in a member that stays.
// CHECK: let rec first : integer -> integer = \n : integer. n in
let rec first : integer -> integer = \n : integer. let ~gone1 : integer = gone2 n in n;
        gone2 : integer -> integer =
          \n : integer. (\f : array unit -> list integer -> list unit. n) (multiIndexArray {unit}) in
first 1

// -----

// The same where that code is a member of an inner group, which is named in turn.
// CHECK: let rec outer
// CHECK: let rec inner : integer -> integer = \m : integer. m in
let rec outer : integer -> integer =
          \n : integer.
            let rec inner : integer -> integer = \m : integer. let ~gone1 : integer = gone2 m in m;
                    gone2 : integer -> integer = \m : integer. gone3 m in
            inner n;
        gone3 : integer -> integer =
          \n : integer. (\f : array unit -> list integer -> list unit. n) (multiIndexArray {unit}) in
outer 1

// -----

// A group without such a built-in keeps its dead member.
// CHECK: let rec used
// CHECK: spare : integer -> integer
let gone : array unit -> list integer -> list unit = multiIndexArray {unit} in
let rec used : integer -> integer = \n : integer. n;
        spare : integer -> integer = \n : integer. n in
used 1
