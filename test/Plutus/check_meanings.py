"""Runs each built-in whose meaning depends on the semantics variant, in both evaluators."""

import json
import subprocess

VARIANTS = {"A": ("v1", 8), "B": ("v2", 10), "C": ("v3", 10), "D": ("v2", 11), "E": ("v3", 11)}
HUGE = 2**64
INFINITY = "c0" + "00" * 47
NO_FIELDS = "(con {list data} [])"


def zeros(count):
    return "#" + "00" * count


def times_infinity(scalar):
    point = f"(bls12_381_G1_uncompress #{INFINITY})"
    return f"bls12_381_G1_compress (bls12_381_G1_scalarMul {scalar} {point})"


# A program, the variants in which it does not fail, and its result there.
CASES = [
    ("consByteString 257 #02", "ABD", "bytestring #0102"),
    ("consByteString -1 #", "ABD", "bytestring #ff"),
    (f"consByteString {HUGE + 3} #", "ABD", "bytestring #03"),
    (f"shiftByteString #ff {HUGE}", "ABC", "bytestring #00"),
    (f"shiftByteString #ff -{HUGE}", "ABC", "bytestring #00"),
    (f"rotateByteString #01 {HUGE + 1}", "ABC", "bytestring #02"),
    (f"rotateByteString #01 -{HUGE + 1}", "ABC", "bytestring #80"),
    (f"serialiseData (constrData -1 {NO_FIELDS})", "ABC", "bytestring #d866822080"),
    (f"serialiseData (constrData {HUGE} {NO_FIELDS})", "ABC", "bytestring #d86682c24901000000000000000080"),
    (f"lengthOfByteString (writeBits {zeros(4097)} (con {{list integer}} []) true)", "ABC", "integer 4097"),
    (f"lengthOfByteString (sha2_256 {zeros(65537)})", "ABC", "integer 32"),
    (f"lengthOfByteString (sha2_256 {zeros(65536)})", "ABCDE", "integer 32"),
    (f"lengthOfByteString (bls12_381_G1_compress (bls12_381_G1_hashToGroup {zeros(65537)} #))", "ABC", "integer 48"),
    (times_infinity(2**4095), "ABC", f"bytestring #{INFINITY}"),
    (times_infinity(-(2**4095)), "ABCDE", f"bytestring #{INFINITY}"),
]


def tool(*words, stdin):
    return subprocess.run(words, input=stdin, capture_output=True, text=True).stdout


def check(program, succeeding, value):
    for variant, (language, protocol) in VARIANTS.items():
        flags = ["-json", f"-ledger-language={language}", f"-protocol={protocol}", "-"]
        result = json.loads(tool("fir-run", *flags, stdin=program))["result"]
        # The reference evaluator counts a cap on operands among its limits.
        allowed = [f"(con {value})"] if variant in succeeding else ["error", "exhausted"]
        assert result in allowed, (program[:80], variant, result)


if __name__ == "__main__":
    for source, variants, constant in CASES:
        check(source, variants, constant)
        check(tool("fir-opt", "-emit=uplc", stdin=source), variants, constant)
    check("(program 1.1.0 (case (con bool True) (con integer 0) (con integer 1)))", "DE", "integer 1")
