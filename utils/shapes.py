"""Programs of any size, in the shapes that make compilers slow: shapes.py NAME SIZE."""

import sys
from collections.abc import Callable


def dead_and_live(count: int) -> str:
    """Alternately a dead product and a live sum, each of the last live value."""
    lines = ["\\x0 : integer."]
    for index in range(1, count + 1):
        operation = "multiplyInteger" if index % 2 else "addInteger"
        lines.append(f"let x{index} : integer = {operation} x{(index - 1) // 2 * 2} 3 in")
    return "\n".join([*lines, f"x{count // 2 * 2}\n"])


def dead_and_live_in_llvm(count: int) -> str:
    lines = ["define i64 @f(i64 %x0) {"]
    for index in range(1, count + 1):
        operation = "mul" if index % 2 else "add"
        lines.append(f"  %x{index} = {operation} i64 %x{(index - 1) // 2 * 2}, 3")
    return "\n".join([*lines, f"  ret i64 %x{count // 2 * 2}", "}\n"])


def dead_and_live_in_mlir(count: int) -> str:
    lines = ["func.func @f(%x0: i64) -> i64 {", "  %c = arith.constant 3 : i64"]
    for index in range(1, count + 1):
        operation = "muli" if index % 2 else "addi"
        lines.append(f"  %x{index} = arith.{operation} %x{(index - 1) // 2 * 2}, %c : i64")
    return "\n".join([*lines, f"  return %x{count // 2 * 2} : i64", "}\n"])


def chained_lets(count: int) -> str:
    lets = (f"let x{i} : integer = addInteger x{i - 1} x0 in\n" for i in range(1, count + 1))
    return "\\x0 : integer.\n" + "".join(lets) + f"x{count}\n"


def nested_applications(count: int) -> str:
    return "\\n : integer. " + "addInteger n (" * count + "n" + ")" * count + "\n"


def calling_functions(count: int) -> str:
    """Each function calls two earlier ones, but a run calls only one of them."""
    lines = [f"let f{i} : integer -> integer = \\n : integer. addInteger n {i} in" for i in (0, 1)]
    for i in range(2, count):
        lines.append(
            f"let f{i} : integer -> integer = \\n : integer. "
            f"case {{integer}} (lessThanInteger n {i}) [f{i - 1} (addInteger n 1), f{i // 2} n] in"
        )
    return "\n".join([*lines, f"f{count - 1}\n"])


def matched_datatypes(count: int) -> str:
    lines = ["\\x0 : integer."]
    for i in range(1, count + 1):
        lines.append(
            f"let data D{i} = (A{i}(integer), B{i}()) with match{i} in "
            f"let x{i} : integer = match{i} (ifThenElse {{D{i}}} (lessThanInteger x{i - 1} {i}) "
            f"(A{i} x{i - 1}) B{i}) {{integer}} (\\y : integer. addInteger y 1) 0 in"
        )
    return "\n".join([*lines, f"x{count}\n"])


def specialized_loops(count: int) -> str:
    """Each polymorphic loop is called with two known functions, and so is copied for each."""
    lines = ["\\x0 : integer."]
    for i in range(1, count + 1):
        lines.append(
            f"let rec times{i} : forall A. (A -> A) -> integer -> A -> A = "
            "/\\A. \\(f : A -> A) (n : integer) (a : A). "
            f"case {{A}} (lessThanInteger n 1) [times{i} {{A}} f (subtractInteger n 2) (f a), a] in "
            f"let x{i} : integer = times{i} {{integer}} (\\y : integer. addInteger y {i}) x0 "
            f"(times{i} {{integer}} (\\y : integer. modInteger y {i + 9}) x0 x{i - 1}) in"
        )
    return "\n".join([*lines, f"x{count}\n"])


def recursive_group(count: int) -> str:
    members = (
        f"f{i} : integer -> integer = \\n : integer. case {{integer}} (lessThanInteger n 1) "
        f"[addInteger (f{(i + 1) % count} (subtractInteger n 1)) (f{(i * 7 + 3) % count} 0), {i}]"
        for i in range(count)
    )
    return "let rec " + ";\n".join(members) + " in f0\n"


def deep_lambdas(count: int) -> str:
    return "".join(f"\\x{i} : integer. " for i in range(count)) + "x0\n"


def deep_types(count: int) -> str:
    half = count // 2
    deep = "".join(f"forall A{i}. A{i} -> " for i in range(half)) + "integer"
    nested = "list (" * half + "integer" + ")" * half
    return f"\\n : integer. (\\f : ({deep}) -> {nested} -> integer. n) (\\a : {deep}. \\b : {nested}. n)\n"


def many_constructors(count: int) -> str:
    constructors = ", ".join(f"C{i}(integer)" for i in range(count))
    branches = " ".join(f"(\\y : integer. addInteger y {i})" for i in range(count))
    return (
        f"let data D = ({constructors}) with match in \\n : integer. "
        f"match (ifThenElse {{D}} (lessThanInteger n 0) (C0 n) (C{count - 1} n)) {{integer}} {branches}\n"
    )


def large_constants(count: int) -> str:
    """Each constant has about `count` bytes."""
    numbers = ", ".join(["7"] * (count // 3))
    return (
        f"\\n : integer. constr {{sop [bytestring, string, integer, list integer]}} 0 "
        f'[#{"ab" * count}, "{"é" * (count // 2)}", {"9" * count}, con {{list integer}} [{numbers}]]\n'
    )


# Each with the size at which it is measured. All are functions of one integer.
SHAPES: dict[str, tuple[Callable[[int], str], int]] = {
    "chained-lets": (chained_lets, 200_000),
    "nested-applications": (nested_applications, 200_000),
    "calling-functions": (calling_functions, 50_000),
    "matched-datatypes": (matched_datatypes, 20_000),
    "specialized-loops": (specialized_loops, 10_000),
    "recursive-group": (recursive_group, 5_000),
    "deep-lambdas": (deep_lambdas, 200_000),
    "deep-types": (deep_types, 200_000),
    "many-constructors": (many_constructors, 10_000),
    "large-constants": (large_constants, 1_000_000),
}

if __name__ == "__main__":
    sys.stdout.write(SHAPES[sys.argv[1]][0](int(sys.argv[2])))
