#!/usr/bin/env python3
"""Measures fir-equiv. docs/equivalence.md has the method of each figure."""

import argparse
import json
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
COMPARISON = re.compile(r"\(builtin (equals(Integer|ByteString|String|Data)|lessThan(Equals)?(Integer|ByteString))\)")
ALWAYS_TRUE = "(lam left (lam right (con bool True)))"
# Only recursive terms are then left to lower, and the last pass refuses those.
LOWER_ALL_BUT_RECURSION = "-passes=homogenize,thunk-rec,lower-lazy,lower-rec-data,lower-data,lower-case,lower-lets"

Json = dict[str, Any]


class Bench:
    """The tools, and a folder for their files."""

    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder

    def run(self, tool: str, *words: object) -> subprocess.CompletedProcess[str]:
        command = [str(self.options.build / "bin" / tool), *map(str, words)]
        return subprocess.run(command, capture_output=True, text=True, cwd=self.folder)

    def output(self, tool: str, *words: object) -> str:
        done = self.run(tool, *words)
        if done.returncode != 0:
            sys.exit(f"{tool} {' '.join(map(str, words))} failed:\n{done.stderr}")
        return done.stdout

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name

    def compare(self, label: str, *words: object) -> Json:
        start = time.monotonic()
        done = self.run("fir-equiv", "-json", f"-seconds={self.options.seconds}", *words)
        if not done.stdout:
            sys.exit(f"{label}: fir-equiv gave no answer, with status {done.returncode}:\n{done.stderr}")
        answer: Json = json.loads(done.stdout) | {"seconds": time.monotonic() - start}
        if self.options.verbose:
            detail = answer.get("obstacle", " ".join(answer.get("arguments", []))[:100])
            print(f"{label}: {answer['verdict']} in {answer['seconds']:.1f} s, {answer['paths']} paths, "
                  f"{share_reached(answer):.0%} reached; {detail}", flush=True)
        return answer

    def scripts(self) -> list[Json]:
        entries: list[Json] = json.loads((self.options.scripts / "manifest.json").read_text())
        return [entry for entry in entries if re.match(self.options.only, entry["file"])]


def share_reached(answer: Json) -> float:
    return float(answer["branches"][0]["reached"] / max(answer["branches"][0]["total"], 1))


def summarize(subject: str, answers: list[Json]) -> None:
    counts = Counter(answer["verdict"] for answer in answers)
    shares = [f"{counts[verdict]} {verdict} ({counts[verdict] / max(len(answers), 1):.1%})"
              for verdict in ("equivalent", "different", "undecided")]
    median = statistics.median([answer["seconds"] for answer in answers] or [0])
    print(f"{subject}: of {len(answers)}, {', '.join(shares)}; median {median:.2f} s")


def language_flags(entry: Json) -> list[str]:
    return [f"-ledger-language={entry['ledger'].lower()}"] if entry.get("ledger") else []


def measure_mutants(bench: Bench) -> bool:
    """Makes one comparison always true, where a recorded case shows it, and lets fir-equiv look for that."""
    answers: dict[str, list[Json]] = {}
    for entry in bench.scripts():
        if not entry.get("cases") or not entry.get("ledger"):
            continue
        script = bench.options.scripts / entry["file"]
        text = bench.output("fir-opt", script, "-emit=uplc")
        suite = bench.write("suite.json", json.dumps({"cases": entry["cases"]}))
        bench.output("fir-run", script, "-suite", suite)
        sites = list(enumerate(COMPARISON.finditer(text)))
        random.Random(f"{bench.options.seed} {entry['file']}").shuffle(sites)
        left = bench.options.count
        for number, site in sites:
            mutant = bench.write("mutant.uplc", text[:site.start()] + ALWAYS_TRUE + text[site.end():])
            failures = bench.run("fir-run", mutant, "-suite", suite, "-max-steps=2000000").stdout
            found = re.findall(r"found: +(.*)", failures)
            if all(result.startswith("the limit of") for result in found):
                continue
            answer = bench.compare(f"{entry['file']} comparison {number}", script, mutant, *language_flags(entry))
            answers.setdefault(entry["file"].split("/")[0], []).append(answer)
            if (left := left - 1) == 0:
                break
    for folder, own in answers.items():
        summarize(folder, own)
    return all(answer["verdict"] != "equivalent" for own in answers.values() for answer in own)


def measure_generated(bench: Bench) -> bool:
    """Compares generated programs with their optimized forms."""
    answers: dict[str, list[Json]] = {}
    for seed in range(bench.options.seed, bench.options.seed + bench.options.count):
        source = bench.write("source.fir", bench.output("fir-stress", "-print", f"-seed={seed}"))
        is_recursive = bench.run("fir-opt", LOWER_ALL_BUT_RECURSION, source).returncode != 0
        kind = "with recursion" if is_recursive else "without recursion"
        if not re.match(bench.options.only, kind):
            continue
        for output in "optimized.fir", "optimized.uplc":
            bench.output("fir-opt", "-O2", source, "-o", output)
            answer = bench.compare(f"seed {seed} {kind}, {output}", source, output)
            answers.setdefault(f"{kind}, -O2 -o {output}", []).append(answer)
    for subject, own in sorted(answers.items()):
        summarize(subject, own)
    return all(answer["verdict"] != "different" for own in answers.values() for answer in own)


def measure_mistakes(bench: Bench) -> bool:
    """Compares the pairs on which fir-stress sees a wrong pass change behaviour."""
    plugin = f"-load-pass-plugin={bench.options.build}/lib/Mistakes.so"
    if bench.options.report:
        log = bench.options.report.read_text()
    else:
        options = ["-scripts=false", "-reduce=false", f"-seed={bench.options.seed}", "-max-differences=1"]
        log = bench.run("fir-stress", plugin, *options).stderr
    answers: dict[bool, list[Json]] = {False: [], True: []}
    for report in re.split(r"^(?=seed \d+: )", log, flags=re.M):
        found = re.match(r"seed (\d+): error: the (behaviour changed|output meets an operand cap)", report)
        flags = re.search(r"compiled with: (.*)", report)
        if not found or not flags:
            continue
        source = bench.write("source.fir", bench.output("fir-stress", "-print", f"-seed={found[1]}"))
        words = [word.strip("'") for word in flags[1].split()]
        output = "wrong.uplc" if re.search(r"-emit|\berase\b", flags[1]) else "wrong.fir"
        bench.output("fir-opt", plugin, *words, source, "-o", output)
        # Printing renames variables, so a pass that goes by names may do nothing to the saved text.
        if (bench.folder / output).read_text() == source.read_text():
            continue
        caps = ["-operand-caps"] if "cap" in found[2] else []
        answers[bool(caps)].append(bench.compare(f"seed {found[1]} {flags[1]}", source, output, *caps))
    summarize("behaviour changed", answers[False])
    summarize("a new operand cap", answers[True])
    return bool(answers[False]) and all(answer["verdict"] != "equivalent" for own in answers.values() for answer in own)


def measure_scripts(bench: Bench) -> bool:
    """Compares real scripts with their optimized forms, starting from their recorded cases."""
    answers: dict[str, list[Json]] = {}
    for entry in bench.scripts():
        script = bench.options.scripts / entry["file"]
        cases = entry.get("cases", [])
        flags = [*language_flags(entry), "-samples", bench.write("suite.json", json.dumps({"cases": cases}))]
        if cases and cases[0]["arguments"][0].startswith("(con integer"):
            flags.append("-argument-type=integer")
        for level in "-O2", "-Os":
            bench.output("fir-opt", level, script, *language_flags(entry), "-o", "optimized.flat")
            answer = bench.compare(f"{entry['file']} {level}", script, "optimized.flat", *flags)
            answers.setdefault(entry["file"].split("/")[0], []).append(answer)
            if answer["verdict"] == "different":
                print(entry["file"], level, json.dumps(answer))
    for folder, own in answers.items():
        summarize(folder, own)
        if reached := [share_reached(answer) for answer in own if answer["verdict"] == "undecided"]:
            print(f"  undecided ones reached a median of {statistics.median(reached):.0%} of the branches")
    return all(answer["verdict"] != "different" for own in answers.values() for answer in own)


FIGURES = {"mutants": measure_mutants, "generated": measure_generated, "mistakes": measure_mistakes,
           "scripts": measure_scripts}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Exits with 1 if an answer shows a fault.")
    parser.add_argument("figure", choices=FIGURES)
    parser.add_argument("--build", type=lambda path: Path(path).resolve(), default=ROOT / "build")
    parser.add_argument("--scripts", type=lambda path: Path(path).resolve(), default=ROOT.parent / "shared/scripts")
    parser.add_argument("--only", default="", help="a pattern for the start of a script's path, or of 'without "
                        "recursion' and 'with recursion'")
    parser.add_argument("--count", type=int, default=3, help="mutants of each script, or generated programs")
    parser.add_argument("--report", type=Path, help="what fir-stress has said of the wrong passes, to save running it")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=int, default=20, help="for each comparison")
    parser.add_argument("--verbose", action="store_true", help="print each answer")
    options = parser.parse_args()
    if options.figure in ("mutants", "scripts") and not (options.scripts / "manifest.json").exists():
        parser.error(f"{options.scripts} has no manifest.json")
    with tempfile.TemporaryDirectory() as folder:
        return 0 if FIGURES[options.figure](Bench(options, Path(folder))) else 1


if __name__ == "__main__":
    sys.exit(main())
