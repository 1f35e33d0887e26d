"""Saves programs in the ways that editors do, and compares what the tools make of them."""

import json
import subprocess
import tempfile
from pathlib import Path

PROGRAMS = {
    ".fir": '// déjà vu\nlet café : string = "thé" in\n  trace {string} café café\n',
    ".pir": '-- déjà vu\n(let (nonrec) (termbind (strict) (vardecl café (con string)) (con string "thé"))\n'
    "  [{(builtin trace) (con string)} café café])\n",
    ".uplc": '(program 1.1.0\n  [(force (builtin trace)) (con string "thé") (con string "thé")])\n',
}

FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
}


def run(*words):
    return subprocess.run([str(word) for word in words], capture_output=True)


def check_forms(folder):
    for suffix, text in PROGRAMS.items():
        for form, save in FORMS.items():
            path = folder / f"prógram{suffix.upper()}"
            path.write_bytes(save(text))
            done = run("fir-run", "-json", path)
            assert done.returncode == 0, (suffix, form, done.stderr)
            outcome = json.loads(done.stdout)
            assert (outcome["result"], outcome["logs"]) == ('(con string "thé")', ["thé"]), (suffix, form)
        for encoding, cause in (("latin-1", b"not valid UTF-8"), ("utf-32", b"UTF-32")):
            path.write_bytes(text.encode(encoding))
            done = run("fir-opt", path)
            assert done.returncode == 1 and cause in done.stderr, (suffix, encoding, done.stderr)


def check_outputs(folder):
    """Names and strings stay text."""
    path = folder / "names.fir"
    path.write_text(PROGRAMS[".fir"], encoding="utf-8")
    for flag in ("-emit=fir", "-emit=pir", "-print-dependency-graph"):
        assert "café".encode() in run("fir-opt", flag, path).stdout, flag
    assert "thé".encode() in run("fir-run", "-json", path).stdout


def check_other_text_inputs(folder):
    source, envelope, argument = (folder / name for name in ("id.fir", "id.PLUTUS", "datum.json"))
    source.write_text("unIData")
    text = run("fir-opt", "-emit=envelope", source).stdout.decode()
    for form in ("byte-order mark", "UTF-16", "CRLF"):
        envelope.write_bytes(FORMS[form](text))
        argument.write_bytes(FORMS[form]('{"int": 5}\n'))
        assert run("fir-run", envelope, f"@{argument}").stdout.startswith(b"(con integer 5)"), form


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(suffix="é") as name:
        for check in (check_forms, check_outputs, check_other_text_inputs):
            check(Path(name))
