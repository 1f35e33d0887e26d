// RUN: fir-opt -dbe -cokc -print-before=dbe -print-after-all %s -o /dev/null 2>&1 | FileCheck %s --check-prefix=DUMP
// DUMP: // -----// IR Dump Before dbe //----- //
// DUMP: let dead
// DUMP: // -----// IR Dump After dbe //----- //
// DUMP-NOT: let dead
// DUMP: // -----// IR Dump After cokc //----- //

// RUN: fir-opt -cokc -dbe -print-changed %s -o /dev/null 2>&1 | FileCheck %s --check-prefix=CHANGED
// CHANGED: IR Dump At Start
// CHANGED-NOT: After cokc
// CHANGED: IR Dump After dbe

// RUN: fir-opt -dbe -print-changed=diff %s -o /dev/null 2>&1 | FileCheck %s --check-prefix=DIFF --strict-whitespace
// DIFF: IR Dump After dbe
// DIFF-NEXT: {{^}} let live
// DIFF-NEXT: {{^}}-let dead
// DIFF-NEXT: {{^}} live

// RUN: rm -rf %t.dumps && fir-opt -dbe -cokc -dump-dir=%t.dumps/new %s -o %t && diff %t %t.dumps/new/002-cokc.fir
// RUN: ls %t.dumps/new | tr '\n' ' ' | grep -x '000-input.fir 001-dbe.fir 002-cokc.fir '

// RUN: fir-opt -dbe -dbe -time-passes %s 2>&1 | FileCheck %s --check-prefix=TIME
// TIME: {{[0-9.]+ +2 +}}dbe

// RUN: fir-opt -dbe -stats %s 2>&1 | FileCheck %s --check-prefix=STATS
// STATS: dbe: 5 -> 3 nodes
// STATS-NEXT: 1 bindings removed
// RUN: fir-opt -dbe -stats=json %s 2>&1 >/dev/null | %python -c 'import json, sys; \
// RUN:   assert json.load(sys.stdin) == [{"pass": "dbe", "nodesBefore": 5, "nodesAfter": 3, "counters": {"bindings removed": 1}}]'

// Bisecting skips optional passes, and the output is lowered all the same.
// RUN: fir-opt -cokc -dbe -lower-all -opt-bisect-limit=1 %s 2>&1 | FileCheck %s --check-prefix=BISECT
// BISECT: BISECT: running pass (1) cokc
// BISECT-NEXT: BISECT: NOT running pass (2) dbe
// BISECT-NEXT: (\live : integer. (\dead : integer. live) live) 1
// RUN: fir-opt -O2 -emit=uplc -opt-bisect-limit=0 %s 2>/dev/null | fir-run - | grep -F '(con integer 1)'

// RUN: fir-opt -print-dependency-graph %s | FileCheck %s --check-prefix=GRAPH
// GRAPH: digraph
// GRAPH: n1 [label="live", shape=ellipse];
// GRAPH: n2 [label="dead", shape=ellipse, style=dashed
// GRAPH: n2 -> n1;
// GRAPH: n0 -> n1;

let live : integer = 1 in
let dead : integer = live in
live
