"""Scripts that break what types would promise keep their behaviour under every pass."""

import json
import re
import subprocess
import sys

# In a short notation: `\x` is a lambda, `!` a force, `~` a delay, `@f` a built-in, `<..>` a case, and
# `{..}` a constr. Each comes with what it gives.
SCRIPTS = [
    # A total built-in can fail.
    (r"[(\x 7) [@addInteger #00 1]]", "error"),
    (r"[(\x 7) [(! @trace) 1 ()]]", "error"),
    (r"[(\x 7) [(! @mkCons) #00 [1]]]", "error"),
    (r"[(\f [(\x 7) [f #00 1]]) @addInteger]", "error"),
    # A force is not an argument.
    (r"(! (\x x))", "error"),
    (r"[(~ 1) 2]", "error"),
    (r"[@ifThenElse 0 True 1 2]", "error"),
    (r"[(\f [@addInteger (! f) (! f)]) (\x 1)]", "error"),
    (r"[(\f [(\x 7) (! f)]) (\a (\b 1))]", "error"),
    (r"[(\x 7) [@headList 1]]", "error"),
    (r"[(\x 7) (! @addInteger)]", "error"),
    (r"[(\f [f f 1 2]) (\s (\a (~ [s s a])))]", "error"),
    # A full `case` can fail, and its lambdas need not match the fields.
    (r"[(\x 7) <{2} 1 2>]", "error"),
    (r"[<{0} (\a 1)> 5]", "1"),
    (r"[(\x 7) <{0} (\x error)>]", "7"),
    (r"<{0 1} (~ (! (\x x)))>", "error"),
    (r"[(\f [@addInteger [f {0 1}] [f {0} 5]]) (\v <v (\a a)>)]", "6"),
    # An atom need not be a function.
    (r"[(\f [@addInteger 1 f]) (\x [5 x])]", "error"),
    (r"[(\f [@addInteger 1 f]) (~ (! 5))]", "error"),
    # `case` accepts more than a built-in does.
    (r"[(! @ifThenElse) 1 2 3]", "error"),
    (r"[(\h [@addInteger h h]) [(! @headList) (1,2)]]", "error"),
    (r"[(\p <p (\a (\b [(! @headList) p]))>) (1,2)]", "error"),
    (r"[(\v [(! @ifThenElse) v <v 1 2> 3]) {0}]", "error"),
    # An identity checks its operand.
    (r"[@unIData [@iData #00]]", "error"),
    (r"[@addInteger 0 #00]", "error"),
    (r"[(! @chooseUnit) 5 1]", "error"),
    (r"[(! @dropList) 0 5]", "error"),
    # The branch taken does not reveal the value.
    (r"[(\x <x x x>) 1]", "1"),
    (r"[(\n <[@equalsInteger 0 n] <[@equalsInteger 1 n] error 11> 10>) True]", "error"),
    (r"[(\b <b 0 <[@equalsInteger 1 b] 1 2>>) True]", "error"),
    # A failing last branch counts.
    (r"<() 7 error>", "error"),
    (r"<() 7>", "7"),
    # What looks like a Scott value is still a function.
    (r"[(\v [@addInteger [(! v) 1 2] <v 1 2>]) (~ (\a (\b a)))]", "error"),
    (r"[(\v [(! v) 1 error]) (~ (\a (\b a)))]", "error"),
    (r"[(\k [(\f [@addInteger [f (~ k)] [f (~ (\a (\b b)))]]) (\v [(! v) 1 2])]) (\a (\b a))]", "3"),
]

WORDS = {"(\\": "(lam ", "(!": "(force", "(~": "(delay", "<": "(case ", ">": ")", "{": "(constr ", "}": ")",
         "()": "(con unit ())", "(1,2)": "(con (pair integer integer) (1, 2))", "[1]": "(con (list integer) [1])",
         "True": "(con bool True)", "error": "(error)", "#00": "(con bytestring #00)"}
TOKEN = re.compile("|".join(map(re.escape, sorted(WORDS, key=len, reverse=True))) + r"|@\w+|(?<!{)\b\d+\b")


def expand(short):
    def word(found):
        text = found[0]
        return WORDS.get(text) or (f"(builtin {text[1:]})" if text[0] == "@" else f"(con integer {text})")
    return TOKEN.sub(word, short)


def tool(*words, text=None):
    return subprocess.run(words, input=text, capture_output=True, text=True)


def result_of(program, *args):
    result = json.loads(tool("fir-run", "-json", "-input-format=uplc", "-", *args, text=program).stdout)["result"]
    return re.sub(r"\(con integer (\d+)\)", r"\1", result)


def optimize(program, *flags):
    return tool("fir-opt", "-quiet", "-input-format=uplc", *flags, text=program)


def variants(term):
    """The script as it is, and with its constants coming from the caller, so that nothing is folded."""
    yield f"(program 1.1.0 {term})", []
    pattern = r"\(con (?:bytestring #00|integer 5|bool True|unit \(\)|\(pair integer integer\) \(1, 2\))\)"
    for constant in set(re.findall(pattern, term)):
        yield f"(program 1.1.0 (lam given {term.replace(constant, 'given')}))", [constant]


def main():
    listed = tool("fir-opt", "-list-passes").stdout.split("Passes, ")[1]
    passes = re.findall(r"^  -([\w-]+)", listed, re.M)
    passes = [name for name in passes if optimize("(program 1.1.0 (error))", f"-{name}").returncode == 0]
    # Each pass meets the script as it was read, and once its values have names and facts.
    pipelines = ["O1", "O2", "Os", ",".join(passes), ",".join(reversed(passes))]
    pipelines += [f"infer,{name},beta,flatten,infer,{name}" for name in passes]
    cases = [(program, args, result) for short, result in SCRIPTS for program, args in variants(expand(short))]
    assert all(result_of(program, *args) == result for program, args, result in cases)
    outcomes = {}
    wrong = 0
    for pipeline in pipelines:
        done = optimize("\n// -----\n".join(case[0] for case in cases), "-split-input-file", "-auto-lift=false",
                        f"-passes={pipeline}")
        assert done.returncode == 0, (pipeline, done.stderr)
        for (source, args, result), program in zip(cases, done.stdout.split("// -----\n"), strict=True):
            key = (program, *args)
            outcomes[key] = outcomes.get(key) or result_of(*key)
            if outcomes[key] != result:
                print(f"{pipeline}: {source} {args} gives {outcomes[key]}, not {result}")
                wrong += 1
    print(f"{len(cases) * len(pipelines)} compilations, {wrong} wrong")
    return wrong > 0


if __name__ == "__main__":
    sys.exit(main())
