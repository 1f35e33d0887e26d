"""Configures lit. CMake passes the build's folder as the parameter `build`."""

import os
import sys
from pathlib import Path

import lit.formats

config = globals()["config"]
parameters = globals()["lit_config"].params

tests = Path(__file__).parent
root = tests.parent
build = Path(parameters.get("build", root / "build")).resolve()
shared = root.parent / "shared"

config.name = "FIR"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".fir", ".pir", ".uplc", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = str(tests)
config.test_exec_root = str(build / "test/Output")

paths = [build / "bin", Path(parameters.get("llvm", "/usr/lib/llvm-19")) / "bin", os.environ["PATH"]]
config.environment["PATH"] = os.pathsep.join(map(str, paths))
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
config.environment["LC_ALL"] = "C.UTF-8"
# lit traces each command to standard error, where it would mix with the diagnostics under test.
config.test_format.preamble_commands = ["exec 9>&2", "BASH_XTRACEFD=9"]

config.substitutions += [
    ("%python", sys.executable),
    ("%lit", f"{sys.executable} {Path(sys.argv[0]).resolve()}"),
    ("%shared", str(shared)),
    ("%root", str(root)),
    ("%build", str(build)),
    ("%faulty", f"-load-pass-plugin={build}/lib/FaultyPasses.so"),
    ("%mistakes", f"-load-pass-plugin={build}/lib/Mistakes.so"),
    ("%assumptions", f"-load-pass-plugin={build}/lib/TypeAssumptions.so"),
    ("%unruly", f"-load-pass-plugin={build}/lib/UnrulyPasses.so"),
    # `%status 2 COMMAND` succeeds if the command exits with 2.
    ("%status", "bash -c '\"${@:2}\"; test $? = $1' status"),
]

if (shared / "corpus/manifest.json").exists():
    config.available_features.add("shared")
else:
    globals()["lit_config"].note("../shared is absent, so the tests that read it are skipped")
if parameters.get("sanitize", "OFF").upper() in ("ON", "1", "TRUE"):
    config.available_features.add("sanitizers")
