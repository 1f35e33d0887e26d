"""Compares the table of built-ins with the published tables: check_tables.py SHARED."""

import functools
import itertools
import json
import re
import subprocess
import sys
import tempfile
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


def sample_programs(plutus):
    """Programs that together run the dearest conformance case of each built-in, and divisions of unlike sizes."""
    cases = [json.loads(line) for line in (plutus / "conformance.jsonl").read_text().splitlines()]
    cases = [case for case in cases if "cpu" in case and "(case" not in case["program"]]
    # The suite has no case for these that would serve.
    terms = ["(case (constr 0 (delay (error))) (lam x x))", "[(builtin serialiseData) (con data (I 1))]",
             "[(force (builtin tailList)) (con (list integer) [1])]",
             "[(force (builtin multiIndexArray)) (con (array integer) [1]) (con (list integer) [0, 0, 0])]"]
    for name in json.loads((plutus / "cost-model/builtinCostModelE.json").read_text()):
        uses = [case for case in cases if re.search(rf"builtin\s+{name}\b", case["program"])]
        assert uses or any(name in term for term in terms), name
        program = max(uses, key=lambda case: case["cpu"])["program"] if uses else "(program 1.1.0 (constr 0))"
        terms.append(re.search(r"\(\s*program\s+[\d.]+(.*)\)", re.sub(r"--.*", "", program), flags=re.S)[1])
    for name, x in itertools.product(("divide", "quotient", "remainder", "mod"), (2**200, 2**400)):
        terms.append(f"[(builtin {name}Integer) (con integer {x}) (con integer {2**300})]")
    # Neighbours go to different programs, so that two numbers that changed places cannot cancel out.
    return [f"(constr 0 {' '.join(terms[start::17])})" for start in range(17)]


def costs(programs, language, protocol, *files):
    words = ["fir-run", "-json", "-input-format=uplc", f"-ledger-language=v{language}", f"-protocol={protocol}"]
    words += [f"-cost-model={file}" for file in files]
    outcomes = [json.loads(tool(*words, "-", stdin=program)) for program in programs]
    return [(outcome["cpu"], outcome["memory"]) for outcome in outcomes]


def check_variant(shared, programs, variant, language, protocol):
    """The built-in costs are the published ones, and each number of a list goes where its name says."""
    files = [shared / f"plutus/cost-model/{kind}{variant}.json" for kind in ("builtinCostModel", "cekMachineCosts")]
    assert costs(programs, language, protocol) == costs(programs, language, protocol, *files), variant

    model = json.loads(files[0].read_text()) | json.loads(files[1].read_text())
    names = (shared / f"reports/cost-models/names-v{language}.txt").read_text().split()
    numbers = [1000 + 7 * index for index in range(len(names))]
    for name, number in zip(names, numbers):
        *path, last = name.split("-")
        functools.reduce(dict.get, path, model)[last] = number
    key = f"PlutusV{language}"
    with tempfile.NamedTemporaryFile("w") as file:
        results = []
        for document in (model, {key: numbers}, {key: dict(sorted(zip(names, numbers)))}):
            Path(file.name).write_text(json.dumps(document))
            results.append(costs(programs, language, protocol, file.name))
    assert results[0] == results[1] == results[2], variant


if __name__ == "__main__":
    check_builtins(Path(sys.argv[1]) / "plutus")
    samples = sample_programs(Path(sys.argv[1]) / "plutus")
    for rules in (("A", 1, 8), ("B", 2, 10), ("C", 3, 10), ("D", 1, 11), ("E", 3, 11)):
        check_variant(Path(sys.argv[1]), samples, *rules)
