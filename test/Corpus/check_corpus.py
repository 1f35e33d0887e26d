"""Checks the tools against the shared corpus: check_corpus.py CHECK SHARED."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path


def tool(*words, stdin=None):
    return subprocess.run([str(word) for word in words], input=stdin, capture_output=True)


def output_of(*words, stdin=None):
    done = tool(*words, stdin=stdin)
    assert done.returncode == 0, done.stderr.decode()[:600]
    return done.stdout


def run_cases(program, cases):
    for case in cases:
        outcome = json.loads(tool("fir-run", "-json", program, *case["arguments"]).stdout)
        if case["result"] == "success":
            assert "reason" not in outcome, outcome["reason"]
        else:
            assert outcome["result"] == case["result"], (outcome["result"][:200], case["result"])
        assert outcome["logs"] == case["logs"], (outcome["logs"], case["logs"])


def has_only_constants(case):
    return not any(value.startswith("(constr") for value in [case["result"], *case["arguments"]])


def check_lowering(entry, path, scratch):
    """It lowers, and leaves no `let`, or is refused with a place."""
    if entry.get("reject"):
        done = tool("fir-opt", "-dbe", "-cokc", "-lower-all", path)
        assert done.returncode == 1 and done.stderr.startswith(f"{path}:".encode()), done.stderr
        return
    lowered = output_of("fir-opt", "-dbe", "-cokc", "-lower-all", path, "-emit=pir")
    assert b"(let " not in lowered
    output_of("fir-opt", "-input-format=pir", stdin=lowered)


def check_behaviour(entry, path, scratch):
    """The reference evaluator gives each case's result and logs, before and after passes."""
    cases = entry.get("cases", [])
    if not cases:
        return
    run_cases(path, cases)
    output_of("fir-opt", "-dbe", "-cokc", path, "-o", scratch)
    run_cases(scratch, cases)
    for passes in (["-dbe", "-cokc", "-lower-all"], ["-O2"]):
        output_of("fir-opt", *passes, path, "-o", scratch)
        run_cases(scratch, filter(has_only_constants, cases))


def check_round_trip(entry, path, scratch):
    """Printing and reading back gives the same program, and then the same text."""
    if entry.get("reject"):
        return
    for syntax in ("fir", "pir"):
        first = output_of("fir-opt", "-verify-roundtrip", f"-emit={syntax}", path)
        flags = (f"-input-format={syntax}", f"-emit={syntax}")
        assert output_of("fir-opt", *flags, stdin=first) == first
    if path.suffix == ".pir-flat":
        assert first == output_of("fir-opt", "-emit=pir", path.with_suffix(".pir"))


CHECKS = {"lowering": check_lowering, "behaviour": check_behaviour, "round-trip": check_round_trip}


def main():
    check, corpus = CHECKS[sys.argv[1]], Path(sys.argv[2]) / "corpus"
    entries = json.loads((corpus / "manifest.json").read_text())
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        for entry in entries:
            try:
                check(entry, corpus / entry["file"], Path(folder) / "program.fir")
            except (AssertionError, ValueError) as problem:
                print(f"{entry['file']}: {problem}")
                failures += 1
    print(f"{len(entries) - failures} programs right, {failures} wrong")
    return int(failures > 0 or not entries)


if __name__ == "__main__":
    sys.exit(main())
