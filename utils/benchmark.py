#!/usr/bin/env python3
"""Runs FIR's tools beside their baselines, and prints times, memory and ratios.

speed    fir-opt against opt-19 and mlir-opt-19, start-up, Marlowe, mainnet and the CEK machine;
         with --earlier, also against another build of fir-opt
pairing  a pairing on BLS12-381
growth   -O2 on each shape, at one tenth of its size and at its size: to a script, to typed code,
         and from a script
stages   the same for every pass, both printers and both evaluators; prints the worst
"""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import shapes

ROOT = Path(__file__).resolve().parents[1]
CORPUS = ROOT.parent / "shared/corpus"
MAINNET = ROOT.parent / "shared/scripts/mainnet"
# Below this, a time is mostly the start of the process.
SHORTEST_SECONDS = 0.02

Word = str | Path


@dataclass
class Usage:
    seconds: float
    megabytes: float
    refusal: str


def fastest(usages: Iterable[Usage]) -> Usage:
    return min(usages, key=lambda each: each.seconds)


class Bench:
    def __init__(self, tools: Path, folder: Path, runs: int, earlier: Path | None, shape: str | None) -> None:
        self.opt = tools / "fir-opt"
        self.run = tools / "fir-run"
        self.folder = folder
        self.runs = runs
        self.earlier = earlier
        self.shapes = [shape] if shape else list(shapes.SHAPES)

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text)
        return path

    def once(self, words: tuple[Word, ...]) -> Usage:
        # A child of this process would be charged this process's memory, so GNU time measures it.
        report = self.folder / "usage"
        start = time.perf_counter()
        done = subprocess.run(
            ["/usr/bin/time", "-f", "%M", "-o", report, *words],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        seconds = time.perf_counter() - start
        kilobytes = int(report.read_text().split()[-1])
        refusal = done.stderr.decode().partition("\n")[0] if done.returncode else ""
        return Usage(seconds, kilobytes / 1024, refusal)

    def best(self, *words: Word, may_refuse: bool = False) -> Usage:
        usage = fastest(self.once(words) for _ in range(self.runs))
        if usage.refusal and not may_refuse:
            raise SystemExit(f"{' '.join(map(str, words))}: {usage.refusal}")
        return usage

    def in_turns(self, baseline: tuple[Word, ...], other: tuple[Word, ...]) -> tuple[Usage, Usage]:
        """The turn with the median ratio. A slow spell of the machine mostly meets both runs of a turn."""
        turns = [(self.once(baseline), self.once(other)) for _ in range(self.runs)]
        return sorted(turns, key=lambda turn: turn[1].seconds / turn[0].seconds)[len(turns) // 2]


def show(label: str, usage: Usage, baseline: Usage | None = None) -> None:
    row = f"{label:<52}{usage.seconds:8.3f} s{usage.megabytes:7.0f} MB"
    if baseline:
        row += f"   time {usage.seconds / baseline.seconds:.3f}"
        row += f"  memory {usage.megabytes / baseline.megabytes:.2f}"
    print(row, flush=True)


def show_against_earlier(bench: Bench, *words: Word) -> None:
    if bench.earlier:
        before, now = bench.in_turns((bench.earlier, *words), (bench.opt, *words))
        show("  the earlier build", before)
        show("  this build against it", now, before)


def measure_start_up(bench: Bench) -> None:
    program = bench.write("line.fir", "let x : integer = 1 in addInteger x 2\n")
    tools = {"fir-opt -O2, one line (median of 301)": bench.opt}
    if bench.earlier:
        tools["  the earlier build"] = bench.earlier
    times: dict[str, list[float]] = {label: [] for label in tools}
    for _ in range(301):
        for label, tool in tools.items():
            start = time.perf_counter()
            subprocess.run([tool, "-O2", program], stdout=subprocess.DEVNULL, check=True)
            times[label].append(time.perf_counter() - start)
    for label, seconds in times.items():
        print(f"{label:<52}{statistics.median(seconds) * 1000:8.2f} ms")


def measure_mainnet(bench: Bench, baseline: Usage) -> None:
    usages = [bench.best(bench.opt, "-O2", "-quiet", path) for path in sorted(MAINNET.glob("*.flat"))]
    total = Usage(sum(each.seconds for each in usages), max(each.megabytes for each in usages), "")
    show(f"{len(usages)} mainnet scripts at -O2, one after another", total, baseline)


def measure_corpus(bench: Bench, baseline: Usage) -> None:
    marlowe = CORPUS / "marlowe/semantics.pir"
    for flags in ("-O2 -verify-each=false -emit=cbor-hex", "-O2 -emit=cbor-hex", "-dbe -cokc -lower-all"):
        show(f"Marlowe, {flags}", bench.best(bench.opt, *flags.split(), marlowe), baseline)
        show_against_earlier(bench, *flags.split(), marlowe)
    measure_mainnet(bench, baseline)
    script = bench.folder / "clausify.flat"
    clausify = CORPUS / "applications/nofib-clausify-F5.pir"
    subprocess.run([bench.opt, "-O0", clausify, "-emit=flat", "-o", script], check=True)
    words: list[Word] = [bench.run, "-json", script, "(constr 4)"]
    steps = json.loads(subprocess.run(words, capture_output=True, check=True).stdout)["steps"]
    rate = steps / bench.best(*words).seconds / 1e6
    print(f"{'CEK machine, nofib-clausify-F5 at -O0':<52}{rate:8.1f} million steps a second")


def measure_speed(bench: Bench) -> None:
    count = 1_000_000
    llvm = bench.write("chain.ll", shapes.dead_and_live_in_llvm(count))
    baseline = bench.best("opt-19", "-passes=dce", "-S", llvm)
    show("opt-19 -passes=dce -S, a million lets", baseline)
    if shutil.which("mlir-opt-19"):
        mlir = bench.write("chain.mlir", shapes.dead_and_live_in_mlir(count))
        show("mlir-opt-19 --cse", bench.best("mlir-opt-19", "--cse", mlir), baseline)
    chain = bench.write("chain.fir", shapes.dead_and_live(count))
    show("fir-opt -dbe", bench.best(bench.opt, "-dbe", chain), baseline)
    show_against_earlier(bench, "-dbe", chain)
    measure_start_up(bench)
    if CORPUS.exists():
        measure_corpus(bench, baseline)
    else:
        print("Skipped Marlowe, mainnet and the CEK machine: ../shared is absent.")


def measure_pairing(bench: Bench) -> None:
    """A round has two Miller loops and one final exponentiation, as the least check of a pairing does."""
    count = 50
    points = ("let p : bls12_381_G1_element = bls12_381_G1_hashToGroup #01 # in\n"
              "let q : bls12_381_G2_element = bls12_381_G2_hashToGroup #02 # in\n")
    check = "let same : bool = bls12_381_finalVerify (bls12_381_millerLoop p q) (bls12_381_millerLoop p q) in\n"
    seconds = bench.best(bench.run, bench.write("pairing.fir", points + check * count + "same")).seconds
    print(f"{'BLS12-381, two Miller loops and finalVerify':<52}{seconds / count * 1000:8.1f} ms")


def write_pair(bench: Bench, name: str) -> list[Path]:
    make, size = shapes.SHAPES[name]
    return [bench.write(f"{name}-{count}.fir", make(count)) for count in (size // 10, size)]


def as_script(bench: Bench, program: Path) -> Path:
    script = program.with_suffix(".flat")
    subprocess.run([bench.opt, "-O1", "-emit=flat", program, "-o", script], check=True)
    return script


def show_growth(bench: Bench, label: str, flags: list[str], pair: list[Path]) -> None:
    words: tuple[Word, ...] = (bench.opt, "-O2", *flags)
    small, large = bench.in_turns((*words, pair[0]), (*words, pair[1]))
    if refusal := small.refusal or large.refusal:
        print(f"{label}: {refusal.partition('error: ')[2]}")
    else:
        show(label, large, small)


def measure_growth(bench: Bench) -> None:
    for name in bench.shapes:
        pair = write_pair(bench, name)
        show_growth(bench, f"{name}, {shapes.SHAPES[name][1]:,}, to a script", ["-emit=flat"], pair)
        show_growth(bench, "  to typed code", ["-target=plutus-1.1"], pair)
        show_growth(bench, "  from a script", ["-quiet", "-emit=flat"], [as_script(bench, each) for each in pair])


def stages(bench: Bench) -> dict[str, list[Word]]:
    """For each stage, a command that takes the program's file last."""
    listing = subprocess.run([bench.opt, "-list-passes"], capture_output=True, text=True).stdout
    names = [line.split()[0] for line in listing.partition("Passes")[2].splitlines() if line.startswith("  -")]
    # What lets every pass run, on code in the form that it is meant for.
    erased = "-homogenize -lower-rec-data -lower-data -erase -beta -flatten".split()
    prefixes = {"-lower-rec-terms": ["-homogenize"], "-lower-lets": [*erased, "-tie-recursion"]}
    typed = ["-dbe", "-cokc", "-homogenize", "-thunk-rec", "-lower-data", "-lower-rec-data"]
    commands: dict[str, list[Word]] = {
        name: [bench.opt, "-target=plutus-1.1", *prefixes.get(name, [] if name in typed else erased), name]
        for name in names
    }
    commands["printing .fir"] = [bench.opt]
    commands["printing .pir"] = [bench.opt, "-emit=pir"]
    return commands


def time_evaluators(bench: Bench, program: Path) -> dict[str, Usage]:
    inputs = {"reference evaluator": program, "CEK machine": as_script(bench, program)}
    return {name: bench.best(bench.run, path, "1") for name, path in inputs.items()}


def measure_stages(bench: Bench) -> None:
    commands = stages(bench)
    for name in bench.shapes:
        small, large = (
            {stage: bench.best(*words, path, may_refuse=True) for stage, words in commands.items()}
            | time_evaluators(bench, path)
            for path in write_pair(bench, name)
        )
        for stage, usage in large.items():
            if usage.refusal:
                print(f"{name}, {stage}: {usage.refusal.partition('error: ')[2]}")
        ratios = {
            stage: usage.seconds / max(small[stage].seconds, SHORTEST_SECONDS)
            for stage, usage in large.items()
            if not usage.refusal
        }
        worst = max(ratios, key=lambda stage: ratios[stage])
        show(f"{name}, worst of {len(ratios)}: {worst}", large[worst], small[worst])


def main() -> None:
    measures = {"speed": measure_speed, "pairing": measure_pairing, "growth": measure_growth, "stages": measure_stages}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("measure", choices=measures, nargs="?", default="speed")
    parser.add_argument("--tools", type=Path, default=ROOT / "build/bin")
    parser.add_argument("--runs", type=int, default=5, help="a figure is the fastest of these, or the median turn")
    parser.add_argument("--earlier", type=Path, help="the fir-opt of an earlier commit")
    parser.add_argument("--shape", choices=shapes.SHAPES, help="measure only this one")
    given = parser.parse_args()
    print(f"{os.cpu_count()} cores; {given.runs} runs of each command")
    with tempfile.TemporaryDirectory() as folder:
        measures[given.measure](Bench(given.tools, Path(folder), given.runs, given.earlier, given.shape))


if __name__ == "__main__":
    main()
