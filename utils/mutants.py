"""Finds the conditions in C++ source that a mutant can drop, and makes each of them a switch.

It reads tokens, and relies on clang-format: a binary operator has spaces around it, and a template's
brackets have none.
"""

import re
from dataclasses import dataclass

TOKEN = re.compile(
    r"""(?P<skipped>//[^\n]*|/\*.*?\*/|^\#[^\n]*)|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\w[\w']*"""
    r"|(?<=\s)(?:<<|>>|<=|>=|<|>)(?=\s)|&&|\|\||::|->|[-+*/%|&^=!]=|\S",
    re.S | re.M,
)
ENDS_OPERAND = {",", ";", "?", ":", "=", "|=", "&=", "+=", "return", "&&", "||"}
LEAVES = {"return", "continue", "break"}


@dataclass(frozen=True)
class Token:
    text: str
    start: int
    end: int
    step: int  # 1 if it opens a bracket, and -1 if it closes one


@dataclass(frozen=True)
class Mutant:
    """The condition between two offsets of a file is always `value`."""

    file: str
    line: int
    start: int
    end: int
    value: bool
    name: str  # stays the same when the code around it moves


def tokenize(source: str) -> list[Token]:
    tokens = []
    for found in TOKEN.finditer(source):
        if found["skipped"]:
            continue
        text = found[0]
        is_bracket = text not in "<>" or not source[found.start() - 1].isspace()
        step = (text in ("(", "[", "{", "<")) - (text in (")", "]", "}", ">")) if is_bracket else 0
        tokens.append(Token(text, found.start(), found.end(), step))
    return tokens


def reach(tokens: list[Token], start: int, direction: int, stops: set[str]) -> int:
    """The last token from `start` on, before a stop or the end of the enclosing brackets."""
    depth = 0
    index = start
    while not (depth == 0 and tokens[index].text in stops):
        depth += tokens[index].step * direction
        if depth < 0:
            break
        index += direction
    return index - direction


def conditions(source: str, tokens: list[Token]) -> set[tuple[int, int, bool]]:
    """The first and last token of each, and the value that takes it out of the decision."""
    found = set()
    for index, token in enumerate(tokens):
        if token.text in ("&&", "||") and source[token.end].isspace():
            value = token.text == "&&"
            found.add((reach(tokens, index - 1, -1, ENDS_OPERAND), index - 1, value))
            found.add((index + 1, reach(tokens, index + 1, 1, ENDS_OPERAND), value))
        elif token.text == "if" and tokens[index + 1].text == "(":
            last = reach(tokens, index + 2, 1, set())
            first = reach(tokens, last, -1, {";"})
            # A declaration cannot be wrapped, and a compound condition has a mutant for each part.
            if reach(tokens, first, 1, {"=", "&&", "||"}) == last:
                found.add((first, last, tokens[last + 2].text not in LEAVES))
    return found


def find_mutants(file: str, source: str) -> list[Mutant]:
    tokens = tokenize(source)
    mutants = []
    seen: dict[str, int] = {}
    for first, last, value in sorted(conditions(source, tokens)):
        start, end = tokens[first].start, tokens[last].end
        name = f"{file}: {' '.join(source[start:end].split())} => {str(value).lower()}"
        seen[name] = seen.get(name, 0) + 1
        name += f" #{seen[name]}" if seen[name] > 1 else ""
        mutants.append(Mutant(file, source.count("\n", 0, start) + 1, start, end, value, name))
    return mutants


def instrument(source: str, numbered: dict[Mutant, int]) -> str:
    """Wraps each condition in a call of `firMutant`, which SWITCH defines."""
    edits = []
    for mutant, number in numbered.items():
        length = mutant.end - mutant.start
        edits.append((mutant.start, -length, f"firMutant({number}, {str(mutant.value).lower()}, bool("))
        edits.append((mutant.end, length, "))"))
    for offset, _, text in sorted(edits, reverse=True):
        source = source[:offset] + text + source[offset:]
    return SWITCH + source


# The file that FIR_MUTANTS names has a byte for each mutant. ACTIVE turns the mutant on. The tools add
# REACHED where it would make a decision go the other way.
ACTIVE = 1
REACHED = 2
SWITCH = f"""#include <cstdlib>
#include <fcntl.h>
#include <sys/mman.h>
static bool firMutant(int number, bool forced, bool value) {{
  static char *const bytes = static_cast<char *>(
      mmap(nullptr, 1 << 20, PROT_READ | PROT_WRITE, MAP_SHARED, open(std::getenv("FIR_MUTANTS"), O_RDWR), 0));
  return value != forced && (bytes[number] |= {REACHED}) & {ACTIVE} ? forced : value;
}}
"""
