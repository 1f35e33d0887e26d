#!/usr/bin/env python3
"""Measures what abstraction still costs at -O2, in machine steps that fir-run counts.

Each program in test/Penalty/Inputs has a specialised twin. Prints a Markdown table of the program's
figures divided by the twin's. docs/optimizer.md has the method.
"""

import argparse
import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PROGRAMS = ROOT / "test/Penalty/Inputs"
# For each kind of output: the runs of fir-opt, and the target of the twin's recorded figures.
ROUTES = {
    "typed": ([["-O2"], ["-O0", "-target=plutus-1.0", "-emit=flat"]], "system-f"),
    "untyped": ([["-O2", "-emit=flat"]], "plutus-1.1"),
}

Entry = dict[str, Any]


def tool(build: Path, name: str, *words: str, given: bytes) -> bytes:
    return subprocess.run([build / "bin" / name, *words], input=given, capture_output=True, check=True).stdout


def measure(build: Path, file: str, stages: list[list[str]], cases: list[Entry]) -> tuple[float, int]:
    """The mean memory, which counts steps, and the size of the flat script."""
    code = (PROGRAMS / file).read_bytes()
    for stage in stages:
        code = tool(build, "fir-opt", *stage, "-input-format=fir", "-", given=code)
    runs = [json.loads(tool(build, "fir-run", "-json", "-", *case["arguments"], given=code)) for case in cases]
    for run, case in zip(runs, cases):
        if run["result"] != case["result"]:
            raise SystemExit(f"{file} gives {run['result']}, and should give {case['result']}")
    return geometric_mean(run["memory"] for run in runs), len(code)


def ratios(build: Path, entry: Entry) -> list[float]:
    row = []
    for stages, target in ROUTES.values():
        memory, size = measure(build, f"{entry['name']}.fir", stages, entry["cases"])
        twin_memory, _ = measure(build, f"{entry['name']}.direct.fir", stages, entry["cases"])
        recorded = geometric_mean(case["direct_memory"][target] for case in entry["cases"])
        row += [memory / recorded, size / entry["cases"][0]["direct_size"][target], memory / twin_memory]
    return row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", metavar="DIR")
    parser.add_argument("--max", type=float, metavar="RATIO", help="fail if a mean of steps is above this")
    options = parser.parse_args()
    entries = json.loads((PROGRAMS / "manifest.json").read_text())
    with ThreadPoolExecutor() as pool:
        rows = list(pool.map(lambda entry: ratios(options.build, entry), entries))
    means = [geometric_mean(column) for column in zip(*rows)]
    titles = [f"{route.capitalize()}{what}" for route in ROUTES for what in (" steps", " size", ", twin recompiled")]
    print(f"| Program | {' | '.join(titles)} |\n|{' --- |' * (1 + len(titles))}")
    for name, row in zip([entry["name"] for entry in entries] + ["**Mean**"], rows + [means]):
        print(f"| {name} | {' | '.join(f'{ratio:.2f}' for ratio in row)} |")
    if options.max and max(means[::3]) > options.max:
        raise SystemExit(f"A mean is above {options.max}.")


if __name__ == "__main__":
    main()
