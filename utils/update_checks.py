#!/usr/bin/env python3
"""Regenerates the CHECK lines of lit tests from what their first RUN line prints.

That line must end with `| FileCheck %s`, perhaps with options. With -split-input-file, each part
gets its own lines, after its opening comments. Read the result before you commit it.
"""

import argparse
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

MARKER = "// -----"
CHECK = re.compile(r"\s*// CHECK(-[A-Z]+)?(\{LITERAL\})?:")
RUN = re.compile(r"// RUN:\s*(.*?)\s*\|\s*FileCheck %s[^|]*$")


def split_parts(lines: list[str]) -> list[list[str]]:
    parts: list[list[str]] = [[]]
    for line in lines:
        if line.strip() == MARKER:
            parts.append([])
        else:
            parts[-1].append(line)
    return parts


def check_line(text: str, is_first: bool) -> str:
    if not text.strip():
        return "// CHECK-EMPTY:"
    literal = "{LITERAL}" if "{{" in text or "[[" in text else ""
    return f"// CHECK{'' if is_first else '-NEXT'}{literal}: {text}"


def with_checks(part: list[str], output: list[str], is_first: bool) -> list[str]:
    code = next((at for at, line in enumerate(part) if line.strip() and not line.startswith("//")), len(part))
    expected = output if is_first else [MARKER, *output]
    checks = [check_line(text, is_first and at == 0) for at, text in enumerate(expected)]
    return [*part[:code], *checks, *part[code:]]


def updated(test: Path, tools: Path) -> str:
    lines = [line for line in test.read_text().splitlines() if not CHECK.match(line)]
    command = next((found[1] for line in lines if (found := RUN.match(line))), None)
    if command is None:
        raise ValueError("no RUN line ends with '| FileCheck %s'")
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command.replace("%s", shlex.quote(str(test)))],
        env={**os.environ, "PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"},
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise ValueError(f"the RUN line failed:\n{done.stderr}")
    parts, outputs = split_parts(lines), split_parts(done.stdout.splitlines())
    if len(parts) != len(outputs):
        raise ValueError(f"the test has {len(parts)} parts, and its output has {len(outputs)}")
    checked = (with_checks(part, output, part is parts[0]) for part, output in zip(parts, outputs))
    return f"\n{MARKER}\n".join("\n".join(part) for part in checked) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", type=Path, nargs="+")
    parser.add_argument("--tools", type=Path, default=Path(__file__).resolve().parents[1] / "build/bin")
    given = parser.parse_args()
    status = 0
    for test in given.tests:
        try:
            text = updated(test, given.tools)
            scratch = test.with_name(test.name + ".new")
            scratch.write_text(text)
            scratch.replace(test)
        except (OSError, ValueError) as problem:
            print(f"{test}: {problem}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
