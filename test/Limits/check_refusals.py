"""Gives the tools inputs past each limit, under a 2 GB cap on address space."""

import resource
import subprocess
import tempfile
from pathlib import Path

MILLION = 1_000_000


def tower(height):
    """A type whose normal form has 2^2^height nodes, none of them shared."""
    twice = "(\\(F :: * => *) A. F (F A))"
    square = "(\\(G :: (* => *) => * => *) (F :: * => *). G (G F))"
    return f"{f'({square} ' * height}{twice}{')' * height} list integer"


def doubling(count):
    """A program whose type is short as a graph, and exponential as text."""
    lets = "".join(f"let T{i + 1} = T{i} -> T{i} in " for i in range(count))
    return f"(let T0 = integer in {lets} \\x : T{count}. x)"


def wide_datatype(count):
    return f"let data D = ({', '.join(f'C{i}()' for i in range(count))}) with m in C0"


# The file's name and contents, the command, and what its message must say.
CASES = [
    ("open.fir", "(" * 100 * MILLION, "fir-opt", "more deeply than the limit"),
    ("open.pir", "[" * 100 * MILLION, "fir-opt", "more deeply than the limit"),
    ("parens.pir", "(" * 100 * MILLION, "fir-opt", "error: expected"),
    ("unclosed.fir", "(" * 2 * MILLION, "fir-opt", "never closed"),
    ("arrows.fir", "\\x : " + "unit -> " * 3 * MILLION + "unit. x", "fir-opt", "limit"),
    ("tower.fir", f"\\x : {tower(6)}. addInteger x", "fir-opt", "steps to reduce"),
    ("doubling.fir", doubling(60) + " 1", "fir-opt", "has the wrong type"),
    ("long-name.fir", "x" * 10 * MILLION, "fir-opt", "unknown variable"),
    ("long-line.fir", f'addInteger "{"x" * 10 * MILLION}"', "fir-opt", "has the wrong type"),
    ("wide.fir", wide_datatype(10_000), "fir-opt -lower-all", "quadratic"),
    ("chunk.flat", b"\x01\x01\x00\x48\x81\xff" + b"abc", "fir-run", "claims 255 bytes"),
    ("delays.flat", b"\x01\x01\x00" + b"\x11" * 50 * MILLION, "fir-run", "nested"),
    ("length.hex", "5bffffffffffffffff010100", "fir-run", "CBOR byte string"),
    ("deep.json", "[" * 50 * MILLION, "fir-run", "more deeply than the limit"),
    ("loop.fir", "let rec x : integer = addInteger 1 x in x", "fir-run", "memory"),
    ("grow.fir", 'let rec f : string -> unit = \\s : string. f (appendString s s) in f "a"', "fir-run", "large"),
]


def cap_address_space():
    resource.setrlimit(resource.RLIMIT_AS, (2_000_000 * 1024,) * 2)


def check(path, command, message):
    done = subprocess.run([*command.split(), path], capture_output=True, preexec_fn=cap_address_space)
    report = (path.name, done.returncode, done.stderr[:500])
    assert done.returncode == 1 and message.encode() in done.stderr and len(done.stderr) < 2000, report


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for name, contents, command, message in CASES:
            path = Path(folder) / name
            path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
            check(path, command, message)
            path.unlink()
