"""Writes a folder of seeds for each reader, from the project's own tests: make_seeds.py FOLDER."""

import json
import re
import subprocess
import sys
from pathlib import Path

TESTS = Path(__file__).parents[1]
CONVERSIONS = {"pir": "pir", "uplc": "uplc", "flat": "flat", "json": "envelope"}
GENERATED_SCRIPTS = 100

DATA_AS_CBOR = [
    "d8799f0102ff", "d905009f41abff", "d8668218c880", "a201420102208101", "bf0102ff",
    "c249010000000000000000", "c35f41014102ff", "3bffffffffffffffff", "5f41ab40ff",
]
DATA_AS_JSON = [
    '{"constructor": 1, "fields": [{"int": -123456789012345678901234}, {"bytes": "00ff"}]}',
    '{"map": [{"k": {"list": []}, "v": {"int": 1.0e1}}]}',
]
COSTS = [
    json.dumps({"costModels": {"PlutusV1": [1] * 40, "PlutusV2": {"blake2b-memory-arguments": 1}},
                "protocolVersion": {"major": 8}, "maxTxExecutionUnits": {"memory": 1, "steps": 2}, "maxTxSize": 3,
                "executionUnitPrices": {"priceMemory": 7.2e-5, "priceSteps": {"numerator": 1, "denominator": 3}}}),
    json.dumps({"cost_models_raw": {"PlutusV3": [2**63 - 1] * 8 + [9] * 30}, "protocol_major_ver": 11,
                "price_mem": 0.5, "price_step": 1, "max_tx_ex_mem": "1"}),
    '{"cekVarCost": {"exBudgetCPU": 1, "exBudgetMemory": 2}}',
    '{"addInteger": {"cpu": {"type": "const_above_diagonal", "arguments": {"constant": 1, "model": '
    '{"type": "max_size", "arguments": {"intercept": 1, "slope": 2}}}}, '
    '"memory": {"type": "constant_cost", "arguments": 1}}}',
]


def name(text, unique):
    """A name in binary PIR, from a byte boundary: padding, one chunk, and a small unique."""
    return ["pad", f"{len(text):08b}", *(f"{byte:08b}" for byte in text.encode()), "0" * 8, f"{2 * unique:08b}"]


def binary_pir(*parts):
    bits = "000000010000000100000000"
    for part in [*parts, "pad"]:
        bits += "1".rjust(8 - len(bits) % 8, "0") if part == "pad" else part
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


INTEGER, ONE, STAR = "100" "100000", "0111" "100000" "00000010", "0"
BINARY_PIR = [
    # let rec x : integer = 1 in x
    binary_pir("000", "1", "0", "1", *name("x", 1), INTEGER, ONE, "0", "0010", *name("x", 1)),
    # (/\a. \x : a. x) {integer} 1
    binary_pir("0110", "1010", "0011", *name("a", 1), STAR, "010", *name("x", 2), "000", *name("a", 1),
               "0010", *name("x", 2), INTEGER, ONE),
    # let data D = (C()) with m in C
    binary_pir("000", "0", "11", *name("D", 1), STAR, "0", *name("m", 2), "1", *name("C", 3), "000",
               *name("D", 1), "0", "0", "0010", *name("C", 3)),
    # case {integer} (constr {sop [integer]} 0 [1]) [\x : integer. x]
    binary_pir("1111", INTEGER, "1110", "111", "1", "1", INTEGER, "0", "0", "0" * 8, "1", ONE, "0",
               "1", "010", *name("x", 1), INTEGER, "0010", *name("x", 1), "0"),
]


def parts_of_tests(suffix):
    for test in sorted(TESTS.rglob(f"*.{suffix}")):
        for part in re.split(r"^// -----$|^//--- .*$", test.read_text(), flags=re.M):
            if code := re.sub(r"^//.*\n", "", part, flags=re.M).strip():
                yield code.encode()


def files_of_tests(pattern):
    return [path.read_bytes() for path in sorted((TESTS / "Plutus/Inputs").glob(pattern))]


def output_of(command, given=b""):
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout


def make_seeds():
    seeds = {"fir": list(parts_of_tests("fir")), "pir": list(parts_of_tests("pir")), "pir-flat": BINARY_PIR}
    seeds["cbor"] = [bytes.fromhex(digits) for digits in DATA_AS_CBOR]
    seeds["json"] = [text.encode() for text in DATA_AS_JSON]
    seeds["costs"] = [text.encode() for text in COSTS]
    seeds["any"] = files_of_tests("formats/*") + files_of_tests("*/*.plutus")
    seeds["named-flat"] = files_of_tests("formats/*.uplc-flat")
    seeds["dialects"] = files_of_tests("text/*")
    blueprints = re.split(r"^//--- .*$", (TESTS / "Plutus/blueprints.test").read_text(), flags=re.M)
    seeds["blueprint"] = [text.encode() for text in blueprints[1:]]
    for reader, form in CONVERSIONS.items():
        for program in seeds["fir"][:: 20 if reader == "json" else 1]:
            done = subprocess.run(["fir-opt", f"-emit={form}"], input=program, capture_output=True)
            if done.returncode == 0:
                seeds.setdefault(reader, []).append(done.stdout)
    # Compiled programs are well typed, so the optimizer also needs scripts that are not.
    for seed in range(GENERATED_SCRIPTS):
        script = output_of(["fir-stress", "-scripts", f"-seed={seed}", "-print"])
        seeds["uplc"].append(script)
        seeds["flat"].append(output_of(["fir-opt", "-input-format=uplc", "-emit=flat"], script))
    return seeds


if __name__ == "__main__":
    for reader, inputs in make_seeds().items():
        folder = Path(sys.argv[1]) / reader
        folder.mkdir(parents=True, exist_ok=True)
        for index, contents in enumerate(inputs):
            (folder / f"seed-{index}").write_bytes(contents)
