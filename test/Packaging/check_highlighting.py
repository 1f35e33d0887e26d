"""Checks both editors' highlighting on samples, and on each of the lexer's keywords: check_highlighting.py FOLDER."""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
EDITORS = ROOT / "utils/editors"

# Vim's group and the start of VS Code's scope, for what follows `|`.
SAMPLES = [
    ("x |-- let", "Comment", "comment"),
    ('"a \\" |// b"', "String", "string"),
    ("f |#00ff", "Bytes", "constant.numeric"),
    ("f |-12", "Number", "constant.numeric"),
    ("|true", "Boolean", "constant.language"),
    ("x : |integer", "Type", "support.type"),
    ("|/\\A. x", "Operator", "keyword.operator"),
    ("let |type Pair A = A in", "Keyword", "keyword.other"),
    ("let |type : T = x in", "", ""),
    ("|letter", "", ""),
    ("|in'", "", ""),
    ("x|1", "", ""),
    ("`a |let`", "QuotedName", "variable"),
]


def scope_at(line, column):
    grammar = json.loads((EDITORS / "vscode/fir.tmLanguage.json").read_text())["patterns"]
    at = 0
    while at <= column:
        found = [(match, rule["name"]) for rule in grammar if (match := re.compile(rule["match"]).match(line, at))]
        at = found[0][0].end() if found else at + 1
    return found[0][1] if found else ""


def vim_groups(folder, lines, columns):
    (folder / "sample.fir").write_text("\n".join(lines) + "\n")
    places = [[row + 1, column + 1] for row, column in enumerate(columns)]
    query = f"call writefile(map({places}, 'synIDattr(synID(v:val[0], v:val[1], 1), \"name\")'), 'groups')"
    setup = f"set runtimepath^={EDITORS}/vim | syntax on"
    command = ["vim", "-N", "-u", "NONE", "-i", "NONE", "-es", "--cmd", setup, "-c", query, "-c", "q", "sample.fir"]
    subprocess.run(command, cwd=folder, check=True, stdin=subprocess.DEVNULL)
    return (folder / "groups").read_text().split("\n")


if __name__ == "__main__":
    keywords = re.findall(r'\.Case\("(\w+)", Tok', (ROOT / "lib/Syntax/Lexer.cpp").read_text()) + ["let", "in"]
    assert len(keywords) > 10
    samples = SAMPLES + [(f"|{word}", "Keyword", "keyword") for word in keywords if word not in ("true", "false")]
    lines = [text.replace("|", "") for text, _, _ in samples]
    columns = [text.index("|") for text, _, _ in samples]
    groups = vim_groups(Path(sys.argv[1]), lines, columns)
    for (text, group, scope), line, column, found in zip(samples, lines, columns, groups):
        assert found.removeprefix("fir") == group, (text, found)
        assert scope_at(line, column).startswith(scope) and bool(scope) == bool(scope_at(line, column)), text
