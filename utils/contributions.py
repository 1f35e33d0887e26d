#!/usr/bin/env python3
"""Shows what each optional pass contributes: how much dearer the corpus's scripts get without it.

Prints a Markdown table of geometric means over the programs that have reference figures.
"""

import argparse
import json
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import penalty

ROOT = Path(__file__).resolve().parents[1]
CORPUS = ROOT.parent / "shared/corpus"
GROUPS = ("applications", "functions", "marlowe")
METRICS = ("cpu", "memory", "size")
LOWERINGS = re.compile("lower-.*|homogenize|thunk-rec|erase|tie-recursion|legalize|fixpoint")
CASES_OF_EACH_PROGRAM = 12

Entry = dict[str, Any]


def tool(name: str, *words: str, given: bytes = b"") -> bytes:
    return subprocess.run([ROOT / "build/bin" / name, *words], input=given, capture_output=True, check=True).stdout


def measure(entry: Entry, flags: list[str]) -> list[float]:
    script = tool("fir-opt", *flags, "-verify-each=false", "-emit=flat", str(CORPUS / entry["file"]))
    cases = [case for case in entry["cases"] if "cpu" in case and case["result"] != "error"]
    runs = [
        json.loads(tool("fir-run", "-json", "-", *case["arguments"], given=script))
        for case in cases[:: 1 + len(cases) // CASES_OF_EACH_PROGRAM]
    ]
    return [geometric_mean(run[metric] for run in runs) for metric in METRICS]


def measure_groups(entries: list[Entry], flags: list[str]) -> list[list[float]]:
    with ThreadPoolExecutor() as pool:
        rows = list(pool.map(lambda entry: measure(entry, flags), entries))
    groups = [[row for entry, row in zip(entries, rows) if entry["file"].startswith(group)] for group in GROUPS]
    return [[geometric_mean(column) for column in zip(*group)] for group in groups]


def measure_abstract(pipeline: str) -> float:
    """The mean steps of the abstract programs, with typed output."""
    stages = [[f"-passes={pipeline}", "-verify-each=false"], penalty.ROUTES["typed"][0][1]]
    entries = json.loads((penalty.PROGRAMS / "manifest.json").read_text())
    return geometric_mean(
        penalty.measure(ROOT / "build", f"{entry['name']}.fir", stages, entry["cases"])[0] for entry in entries
    )


def without(name: str, pipeline: str) -> str:
    return re.sub(rf"(?<![a-z-]){name}(?![a-z=-])(\{{.*?\}})?", "", pipeline)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("level", choices=["O1", "O2", "Os"], nargs="?", default="O2")
    level = parser.parse_args().level
    if not CORPUS.exists():
        raise SystemExit("This needs the corpus in ../shared.")
    entries = [
        entry
        for entry in json.loads((CORPUS / "manifest.json").read_text())
        if entry["file"].startswith(GROUPS) and any("cpu" in case for case in entry.get("cases", []))
    ]
    pipeline = tool("fir-opt", f"-{level}", "-emit=flat", "-print-pipeline").decode().strip()
    whole = measure_groups(entries, [f"-passes={pipeline}"])
    typed = tool("fir-opt", f"-{level}", "-print-pipeline").decode().strip()
    abstract = measure_abstract(typed)
    print(f"| Without | {' | '.join(GROUPS)} | abstract, typed |\n|{' --- |' * (2 + len(GROUPS))}")
    for name in sorted(set(re.findall(r"[a-z][a-z-]+", re.sub(r"\{.*?\}", "", f"{pipeline},{typed}")))):
        if LOWERINGS.fullmatch(name):
            continue
        cells = [
            " / ".join(f"{100 * (after / before - 1):+.1f}" for before, after in zip(old, new))
            for old, new in zip(whole, measure_groups(entries, [f"-passes={without(name, pipeline)}"]))
        ]
        cells.append(f"{100 * (measure_abstract(without(name, typed)) / abstract - 1):+.1f}")
        print(f"| `-{name}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
