#!/usr/bin/env python3
"""Breaks the passes one condition at a time, and counts the mutants that fir-stress and lit each kill.

All mutants are compiled into one set of tools, in a copy of the project. docs/testing.md has the method.
"""

import argparse
import hashlib
import os
import re
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from mutants import ACTIVE, REACHED, Mutant, find_mutants, instrument

ROOT = Path(__file__).resolve().parents[1]
LABELS = ROOT / "utils/harmless-mutants.txt"
LIT = "/usr/lib/llvm-19/build/utils/lit/lit.py"
LIT_SUITES = ["test/Passes", "test/Contracts", "test/Paper", "test/Plutus"]
# The audit of effects is part of the tester, and not of what it tests.
MUTATED = r"(passes/|lib/Transform/|lib/Analysis/(?!EffectAudit)).*\.cpp"
LIT_SECONDS = 120


@dataclass
class Verdict:
    stress: str  # the first difference, or nothing
    lit: bool | None  # None if lit was not run


class Scratch:
    """The copy of the project, with its tools."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.mutants: list[Mutant] = []
        self.switches = folder / "switches"
        self.environment = os.environ | {"FIR_MUTANTS": str(self.switches)}

    def copy_sources(self) -> None:
        listed = subprocess.run(["git", "ls-files", "-z", "-co", "--exclude-standard"], cwd=ROOT, check=True,
                                capture_output=True, text=True).stdout
        files = sorted(file for file in listed.split("\0") if (ROOT / file).is_file())
        for stale in self.folder.glob("source/**/*"):
            if stale.is_file() and str(stale.relative_to(self.folder / "source")) not in files:
                stale.unlink()
        for file in files:
            contents = (ROOT / file).read_bytes()
            if re.fullmatch(MUTATED, file):
                contents = self.add_mutants(file, contents.decode()).encode()
            elif file == "test/lit.cfg.py":
                contents += b'config.environment["FIR_MUTANTS"] = os.environ["FIR_MUTANTS"]\n'
            # An unchanged file keeps its date, so that a second run builds little.
            copy = self.folder / "source" / file
            if not copy.exists() or copy.read_bytes() != contents:
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(contents)
                copy.chmod((ROOT / file).stat().st_mode)

    def add_mutants(self, file: str, source: str) -> str:
        found = find_mutants(file, source)
        numbered = {mutant: len(self.mutants) + index for index, mutant in enumerate(found)}
        self.mutants += found
        return instrument(source, numbered)

    def build(self, jobs: int) -> None:
        compiler = os.environ.get("CXX", "clang++-19")
        for command in (
            ["cmake", "-S", "source", "-B", "build", "-G", "Ninja", "-DFIR_TESTS=OFF",
             f"-DCMAKE_CXX_COMPILER={compiler}"],
            ["cmake", "--build", "build", "--parallel", str(jobs)],
        ):
            done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
            if done.returncode != 0:
                raise SystemExit(done.stdout[-4000:] + done.stderr[-4000:])

    def activate(self, *active: Mutant) -> None:
        self.switches.write_bytes(bytes(ACTIVE * (mutant in active) for mutant in self.mutants))

    def stress(self, flags: list[str]) -> str:
        done = subprocess.run(["build/bin/fir-stress", "-max-differences=1", "-reduce=false", *flags],
                              cwd=self.folder, env=self.environment, capture_output=True)
        report = done.stderr.decode(errors="replace")
        if done.returncode not in (0, 3):
            # A mutant can also break how passes are registered or pipelines are made.
            return f"exit status {done.returncode}: {report.strip()[:80]}"
        found = re.search(r"^seed \d+: error: (.*)", report, re.M)
        return found[1] if found else ""

    def lit_fails(self) -> bool:
        command = [sys.executable, LIT, "-j1", "--max-failures=1", f"-Dbuild={self.folder / 'build'}", *LIT_SUITES]
        with subprocess.Popen(command, cwd=self.folder / "source", env=self.environment,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True) as lit:
            try:
                return lit.wait(LIT_SECONDS) != 0
            except subprocess.TimeoutExpired:
                return True
            finally:
                if lit.poll() is None:
                    os.killpg(lit.pid, signal.SIGKILL)

    def find_reached(self, flags: list[str] | None) -> set[Mutant]:
        """The mutants that would change a decision under fir-stress, or with no flags, under lit."""
        self.activate()
        if self.lit_fails() if flags is None else self.stress(flags):
            raise SystemExit(f"{'lit' if flags is None else 'fir-stress'} fails with no mutant.")
        return {mutant for mutant, mark in zip(self.mutants, self.switches.read_bytes()) if mark & REACHED}


def read_labels() -> dict[str, str]:
    """The reason for which each listed mutant is harmless."""
    lines = [line for line in LABELS.read_text().splitlines() if line and not line.startswith("#")]
    return {name: reason for reason, name in (line.split(maxsplit=1) for line in lines)}


def print_summary(verdicts: dict[Mutant, Verdict], labels: dict[str, str]) -> None:
    def share(part: int, whole: int) -> str:
        return f"{part} of {whole} ({100 * part / max(whole, 1):.0f}%)"

    harmful = [verdict for mutant, verdict in verdicts.items() if verdict.stress or mutant.name not in labels]
    subtle = [verdict for verdict in harmful if "crashed" not in verdict.stress]
    reasons = Counter(labels[mutant.name] for mutant, verdict in verdicts.items()
                      if mutant.name in labels and not verdict.stress)
    print(f"\n{len(verdicts)} mutants, of which {reasons.total()} are labelled harmless: {dict(reasons)}")
    for title, group in ("All", list(verdicts.values())), ("Not harmless", harmful), ("And no crash", subtle):
        counts = [f"fir-stress kills {share(sum(bool(each.stress) for each in group), len(group))}"]
        if all(each.lit is not None for each in group):
            counts.append(f"lit {share(sum(bool(each.lit) for each in group), len(group))}")
            counts.append(f"either {share(sum(bool(each.stress or each.lit) for each in group), len(group))}")
        print(f"{title}: {', '.join(counts)}")
    for mutant, verdict in verdicts.items():
        if verdict.stress and mutant.name in labels:
            print(f"Labelled harmless, but killed: {mutant.name}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, metavar="N", help="test only N mutants")
    parser.add_argument("--seed", type=int, default=1, help="chooses the sample")
    parser.add_argument("--only", default="", metavar="REGEX", help="test the mutants whose names match")
    parser.add_argument("--list", action="store_true", help="print the mutants, and stop")
    parser.add_argument("--no-lit", action="store_true", help="run only fir-stress")
    parser.add_argument("--skip-harmless", action="store_true", help="leave out those labelled harmless")
    parser.add_argument("--stress-flag", action="append", default=[], metavar="FLAG", help="as in =-count=5000")
    parser.add_argument("--scratch", type=Path, metavar="DIR", help="keep the copy in DIR, to build less next time")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="for the build")
    return parser.parse_args()


def measure(scratch: Scratch, options: argparse.Namespace) -> None:
    scratch.copy_sources()
    labels = read_labels()
    numbers = {mutant: number for number, mutant in enumerate(scratch.mutants)}
    # By a hash of the name, so that a sample stays much the same while the passes change.
    chosen = sorted((mutant for mutant in numbers if re.search(options.only, mutant.name)),
                    key=lambda mutant: hashlib.sha256(f"{options.seed} {mutant.name}".encode()).digest())
    chosen = sorted(chosen[:options.sample], key=lambda mutant: numbers[mutant])
    chosen = [mutant for mutant in chosen if not (options.skip_harmless and mutant.name in labels)]
    print(f"{len(chosen)} of {len(numbers)} mutants", flush=True)
    if options.list:
        print("\n".join(mutant.name for mutant in chosen))
        return

    scratch.build(options.jobs)
    reached_by_stress = scratch.find_reached(options.stress_flag)
    reached_by_lit = set() if options.no_lit else scratch.find_reached(None)
    verdicts = {}
    for mutant in chosen:
        scratch.activate(mutant)
        is_reached = mutant in reached_by_stress
        verdict = verdicts[mutant] = Verdict(
            scratch.stress(options.stress_flag) if is_reached else "",
            None if options.no_lit else mutant in reached_by_lit and scratch.lit_fails(),
        )
        stress = "killed" if verdict.stress else "survived" if is_reached else "unreached"
        lit = "-" if verdict.lit is None else "killed" if verdict.lit else "survived"
        note = verdict.stress[:60] or labels.get(mutant.name, "")
        print(f"stress:{stress:9} lit:{lit:8} line {mutant.line:<3} {mutant.name}  [{note}]", flush=True)
    print_summary(verdicts, labels)


def main() -> None:
    options = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="fir-mutants-") as temporary:
        folder = (options.scratch or Path(temporary)).resolve()
        if folder.is_relative_to(ROOT):
            raise SystemExit("The scratch folder must be outside the project.")
        marker = folder / "fir-mutants"
        if folder.exists() and any(folder.iterdir()) and not marker.exists():
            raise SystemExit(f"{folder} is neither empty nor an earlier scratch folder.")
        folder.mkdir(parents=True, exist_ok=True)
        marker.touch()
        measure(Scratch(folder), options)


if __name__ == "__main__":
    main()
