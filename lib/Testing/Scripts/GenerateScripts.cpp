// Whole scripts. Each starts as a random untyped term, a compiled typed program or an idiom, and
// gets parameters, mutations and a ledger to run under.

#include "Testing/Generator.h"
#include "Testing/Judging/Compilation.h"
#include "Testing/Sampling/Signatures.h"
#include "Testing/Scripts/Idioms/Idioms.h"
#include "Testing/Scripts/Notation.h"
#include "Testing/Scripts/ScriptGenerator.h"
#include "fir/Pass/PassManager.h"
#include "fir/Plutus/Ledger.h"
#include "fir/Sema/Check.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

namespace fir {

constexpr size_t numArgumentLists = 6;

bool hasSumForms(Term *term) { return anyNode(term, llvm::IsaPred<Constr, Case>); }

uint64_t ScriptSeed::number() const {
  // Not round, so that runs whose seeds differ in a round number get different scripts.
  constexpr uint64_t maxParents = 199'999'999'999'999;
  return first + parent % maxParents * 1000 + index;
}

TestScript generateScript(Context &context, const PassRegistry &registry, uint64_t seed) {
  plutus::installCryptography(context);
  return ScriptGenerator(context, seed).script(registry);
}

ScriptGenerator::ScriptGenerator(Context &context, uint64_t seed)
    : b(context), random(seed), operands(operandTypes(context.types)),
      wrongSortOdds(random.pick(std::array{6, 15, 40, 100})), usesSums(!random.oneIn(3)) {}

TestScript ScriptGenerator::script(const PassRegistry &registry) {
  size_t source = random.below(10);
  Term *body = source < 2 ? illTyped() : source < 5 ? compiled(registry) : idiom();
  for (int left = random.pick(std::array{0, 0, 0, 0, 1, 1, 1, 2}); left > 0; --left)
    mutate(body);
  if (random.oneIn(4))
    body = withBuiltinsNamed(body);
  Module module{.context = &b.context, .body = body, .isErased = true, .isTypable = false};
  module.allowsSums = hasSumForms(body) || random.oneIn(3);
  return {module, ledgerFor(module), std::move(arguments)};
}

Target ScriptGenerator::ledgerFor(const Module &module) {
  Target newest{.calculus = Target::Plutus11, .isUntyped = true};
  Target ledger = newest;
  ledger.protocol = random.pick(std::array{11, 11, 11, 11, 11, 10, 10, 9, 8});
  ledger.ledgerLanguage = random.pick(std::array{3, 3, 2, 2, 1});
  return plutus::findObjections(module, ledger).empty() ? ledger : newest;
}

Term *ScriptGenerator::illTyped() {
  for (size_t left = random.below(5); left > 0; --left)
    declare("x", anySort());
  Sort result = anySort();
  return bindParameters(term(result, 4 + int(random.below(40))));
}

Term *ScriptGenerator::idiom() {
  Types &types = b.types;
  for (StringRef name : {"n", "m", "k"})
    declare(name, ofType(types.integer()));
  declare("p", ofType(types.boolean()));
  declare("xs", ofType(types.list(types.integer())));
  declare("d", ofType(types.data()));
  declare("f", {Sort::Function});
  declare("t", {Sort::Delay});
  declare("s", {Sort::Constr});
  auto pick = [&] {
    return random.pick(random.oneIn(3) ? illTypedIdioms() : idiomsOfCompilers()).str();
  };
  std::string text = pick();
  // Sometimes join two idioms, so that a pass can use in the second what the first has checked.
  if (random.oneIn(6))
    text = "let first = " + text + " in $(|let n = first in|let s = first in) " + pick();
  // Mostly favour first alternatives, since an idiom with many near misses would fail early.
  return bindParameters(expand(text, random.pick(std::array{0, 1, 2, 2, 3, 3})));
}

Term *ScriptGenerator::compiled(const PassRegistry &registry) {
  uint64_t seed = random.below(SmallSeed::first);
  if (!random.oneIn(8))
    seed = SmallSeed{seed, unsigned(random.below(SmallSeed::firstExpression))}.number();
  Module program = generateProgram(b.context, seed);
  check(program).take();
  arguments = makeUpArguments(program, seed, numArgumentLists);
  Target target{.calculus = usesSums ? Target::Plutus11 : Target::Plutus10, .isUntyped = true};
  if (Target older{target.calculus, 10, 3, true};
      random.oneIn(2) && plutus::findObjections(program, older).empty())
    target = older;
  PassManager manager;
  manager.verifiesEach = false;
  StringRef level = random.pick(std::array{"O0", "O0", "O0", "O1", "O2", "Os"});
  manager.run(Compilation(registry, target, level).pipeline, program).take();
  return program.body;
}

/// Closes `body` by binding the variables in scope that it uses. Some become parameters of the
/// script. The script itself passes the others, in one call or in two, so that an analysis can
/// learn their values.
Term *ScriptGenerator::bindParameters(Term *body) {
  SmallVector<Var *> outer;
  SmallVector<Var *> inner;
  size_t innerOdds = random.below(4);
  for (Var *var : std::exchange(scope, {}))
    if (isUsedIn(body, var))
      (random.below(3) < innerOdds ? inner : outer).push_back(var);
  auto call = [&](Term *callee) {
    SmallVector<Term *> args;
    for (Var *param : inner)
      args.push_back(random.oneIn(wrongSortOdds) ? anyValue() : argumentFor(param));
    return b.apply(callee, args);
  };
  body = b.lam(inner, body);
  if (!inner.empty() && random.oneIn(2)) {
    Var *shared = b.newVar("shared", nullptr);
    Var *both = b.newVar("both", nullptr);
    Term *results[] = {call(b.ref(shared)), call(b.ref(shared))};
    Term *user =
        usesSums ? b.constr(nullptr, 0, results) : b.apply(b.lam(both, results[1]), results[0]);
    body = b.apply(b.lam(shared, user), body);
  } else {
    body = call(body);
  }
  arguments.resize(numArgumentLists);
  for (Arguments &list : arguments)
    for (Var *param : outer)
      list.push_back(argumentFor(param));
  return b.lam(outer, body);
}

Term *ScriptGenerator::argumentFor(Var *param) {
  return param->name.str() == "k" ? b.integer(int64_t(random.below(4)))
                                  : value(sorts.lookup(param));
}

Term *ScriptGenerator::value(Sort sort) {
  llvm::SaveAndRestore closed(scope, {});
  switch (sort.form) {
  case Sort::Function:
    return expand("$function");
  case Sort::Delay:
    return expand("$delayed");
  case Sort::Constr:
    return expand("$constr");
  default:
    return sort.type == b.types.data() && !random.oneIn(3) ? expand("$record")
                                                           : constant(sort.type);
  }
}

Term *ScriptGenerator::expand(StringRef text, size_t firstOdds) {
  return readNotation(b, expandGrammar(text, scriptRules(), firstOdds, random), scope,
                      [&](StringRef name) { return fillHole(name); });
}

Term *ScriptGenerator::fillHole(StringRef name) {
  Types &types = b.types;
  if (name == "any" || name == "int")
    return term(name == "any" ? anySort() : ofType(types.integer()), 3);
  Type type = llvm::StringSwitch<Type>(name)
                  .Case("con", random.pick(operands))
                  .Case("integer", types.integer())
                  .Case("bytes", types.byteString())
                  .Case("data", types.data())
                  .Case("integers", types.list(types.integer()))
                  .Case("datas", types.list(types.data()))
                  .Case("pair", types.pair(types.integer(), types.list(types.data())))
                  .Default(nullptr);
  if (!type)
    fail(Blame::Pass, "a script idiom has the unknown hole " + quoted(name));
  return constant(type);
}

} // namespace fir
