"""Run with: lit test -Dbuild=FOLDER, with fir-opt and FileCheck on the PATH."""

import os

import lit.formats

config = globals()["config"]
build = os.path.abspath(globals()["lit_config"].params["build"])

config.name = "Double"
config.test_format = lit.formats.ShTest()
config.suffixes = [".fir"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = build
config.substitutions.append(("%plugin", f"-load-pass-plugin={build}/Double.so"))
