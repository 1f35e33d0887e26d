"""Runs the `console` blocks of a Markdown page: run_examples.py PAGE FOLDER.

A line that starts with `$ ` is a command, which may go on in a here-document. What follows is its
output, where `...` stands for any text. Commands run in FOLDER, beside a copy of docs/examples.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "docs/examples"
COMMAND = re.compile(r"^\$ ([^\n]*<<'EOF'[^\n]*\n.*?^EOF\n|[^\n]*\n)(.*?)(?=^\$ |\Z)", re.M | re.S)


def check(command, expected, folder):
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
    )
    pattern = ".*".join(map(re.escape, expected.rstrip().split("...")))
    is_right = re.fullmatch(pattern, done.stdout.rstrip(), re.S) and (done.returncode == 0 or "error" in expected)
    if not is_right:
        print(f"$ {command}expected:\n{expected}found, with status {done.returncode}:\n{done.stdout}")
    return bool(is_right)


def check_excerpts(text):
    """A block of C++ or CMake is part of an example that is built."""
    sources = [path.read_text() for path in EXAMPLES.rglob("*") if path.suffix in (".cpp", ".txt")]
    for block in re.findall(r"^```(?:cpp|cmake)\n(.*?)^```", text, re.M | re.S):
        assert any(block in source for source in sources), block


if __name__ == "__main__":
    page, folder = map(Path, sys.argv[1:])
    text = page.read_text()
    check_excerpts(text)
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(EXAMPLES, folder / "docs/examples")
    blocks = re.findall(r"^```console\n(.*?)^```", text, re.M | re.S)
    results = [check(*found, folder) for block in blocks for found in COMMAND.findall(block)]
    print(f"{page.name}: {sum(results)} of {len(results)} commands right")
    sys.exit(not all(results))
