"""Compares the table of built-ins with the published tables: check_tables.py SHARED."""

import json
import subprocess
import sys
from pathlib import Path


def tool(*words, stdin):
    done = subprocess.run(words, input=stdin.encode(), capture_output=True)
    return done.stdout if done.returncode == 0 else done.stderr


def check_builtins(plutus):
    rows = [line.split("\t") for line in (plutus / "builtins.tsv").read_text().splitlines()[1:]]
    assert len(rows) == 104
    for tag, name, signature in rows:
        program = f"let f : {signature.replace('all ', 'forall ')} = {name} in 1"
        assert tool("fir-opt", "-dbe", stdin=program) == b"1\n", name
        flat = tool("fir-opt", "-emit=flat", stdin=name)
        assert int.from_bytes(flat[3:5], "big") >> 5 == 7 << 7 | int(tag), name


def check_cost_models(plutus):
    """Variant E is built in, so reading it changes nothing. Every other variant reads, and differs."""
    lines = (plutus / "conformance.jsonl").read_text().splitlines()
    cases = [case for case in map(json.loads, lines) if "cpu" in case and "bls12" not in case["program"]]

    def costs(variant, chosen):
        files = (plutus / f"cost-model/{kind}{variant}.json" for kind in ("builtinCostModel", "cekMachineCosts"))
        words = ["fir-run", "-json", "-input-format=uplc", *(f"-cost-model={file}" for file in files), "-"]
        outcomes = [json.loads(tool(*words, stdin=case["program"])) for case in chosen]
        return [(outcome["cpu"], outcome["memory"]) for outcome in outcomes]

    published = [(case["cpu"], case["memory"]) for case in cases]
    assert costs("E", cases) == published
    for variant in "ABCD":
        assert costs(variant, cases[::5]) != published[::5], variant


if __name__ == "__main__":
    check_builtins(Path(sys.argv[1]) / "plutus")
    check_cost_models(Path(sys.argv[1]) / "plutus")
