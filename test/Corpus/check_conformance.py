"""Runs the Untyped Plutus Core conformance suite: check_conformance.py SHARED."""

import json
import re
import subprocess
import sys
from pathlib import Path


def tool(name, form, program, *flags):
    words = [name, f"-input-format={form}", *flags, "-"]
    return subprocess.run(words, input=program, capture_output=True)


def canonical(text):
    """A term's flat bytes, which are the same whatever its layout and names."""
    term = re.sub(r"^\(program\s+\S+(.*)\)\s*$", r"\1", text, flags=re.S)
    done = tool("fir-opt", "uplc", term.encode(), "-emit=flat")
    assert done.returncode == 0, done.stderr
    return done.stdout


def check_run(case, form, program):
    done = tool("fir-run", form, program, "-json")
    if case["expected"].startswith("parse"):
        assert (done.returncode, done.stdout) == (1, b"") and b"error:" in done.stderr, done
        return
    outcome = json.loads(done.stdout)
    if case["expected"].startswith("evaluation"):
        assert (done.returncode, outcome["result"]) == (1, "error"), outcome
        return
    assert done.returncode == 0, outcome
    assert canonical(outcome["result"]) == canonical(case["expected"]), outcome
    assert (outcome["cpu"], outcome["memory"]) == (case["cpu"], case["memory"]), outcome


def check_levels(case):
    """Optimizing may change the text of a function in the result, and nothing else."""
    for level in ("-O1", "-O2", "-Os"):
        done = tool("fir-opt", "uplc", case["program"].encode(), level, "-ledger-language=v3", "-quiet")
        assert done.returncode == 0, (level, done.stderr)
        result = json.loads(tool("fir-run", "uplc", done.stdout, "-json").stdout)["result"]
        if case["expected"].startswith("evaluation") or re.search(r"\((lam|delay|builtin)\s", case["expected"]):
            assert (result == "error") == case["expected"].startswith("evaluation"), (level, result)
        else:
            assert canonical(result) == canonical(case["expected"]), (level, result)


def check(case):
    forms = {"uplc": case["program"].encode()}
    if "flat" in case:
        forms["flat"] = bytes.fromhex(case["flat"])
    for form, program in forms.items():
        check_run(case, form, program)
        if "flat" in forms and not case["expected"].startswith("parse"):
            assert tool("fir-opt", form, program, "-emit=flat").stdout == forms["flat"], form
    if not case["expected"].startswith("parse"):
        check_levels(case)


def main():
    lines = (Path(sys.argv[1]) / "plutus/conformance.jsonl").read_text().splitlines()
    cases = [json.loads(line) for line in lines]
    failures = 0
    for case in cases:
        try:
            check(case)
        except (AssertionError, ValueError) as problem:
            print(f"{case['name']}: {str(problem)[:400]}")
            failures += 1
    print(f"{len(cases) - failures} cases right, {failures} wrong")
    return int(failures > 0 or not cases)


if __name__ == "__main__":
    sys.exit(main())
