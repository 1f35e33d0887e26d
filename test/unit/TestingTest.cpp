#include "Eval/Agreement.h"
#include "Programs.h"
#include "Testing/Callers.h"
#include "Testing/Generator.h"
#include "Testing/Judging/EndlessLoops.h"
#include "Testing/Reducer.h"
#include "Testing/Sampling/Grammar.h"
#include "Testing/ScriptCase.h"
#include "Testing/Scripts.h"
#include "fir/Driver/Driver.h"

#include <set>

namespace fir {
namespace {

using TestingTest = ProgramTest;

// Generating.

TEST_F(TestingTest, SeedsOfEachKindAreToldApart) {
  uint64_t seed = SmallSeed{7, 123, 45}.number();
  EXPECT_EQ(seed, SmallSeed::first + 7'123'45);
  std::optional<SmallSeed> small = SmallSeed::of(seed);
  ASSERT_TRUE(small);
  EXPECT_EQ(std::tuple(small->parent, small->index, small->variant), std::tuple(7u, 123u, 45u));
  EXPECT_FALSE(SmallSeed::of(7));
  EXPECT_FALSE(SmallSeed::of(ScriptSeed{7, 1}.number()));
  EXPECT_FALSE(ScriptSeed::isOne(SmallSeed{SmallSeed::first - 1, 999, 99}.number()));
}

TEST_F(TestingTest, ProgramsAreWellTypedAndDependOnlyOnTheSeed) {
  std::set<std::string> texts;
  for (uint64_t parent = 0; parent < 50; ++parent) {
    for (uint64_t seed : {parent, SmallSeed{parent, 1}.number(), SmallSeed{parent, 1, 5}.number(),
                          SmallSeed{parent, SmallSeed::firstExpression}.number()}) {
      Context contexts[2];
      Module program = generateProgram(contexts[0], seed);
      std::string text = print(program).take();
      EXPECT_EQ(text, print(generateProgram(contexts[1], seed)).take()) << seed;
      texts.insert(text);
      ASSERT_TRUE(check(program)) << seed;
      for (const Arguments &args : makeUpArguments(program, seed, 2))
        EXPECT_NE(evaluate(program, args, {.maxSteps = 2000}).status, Outcome::Stuck) << seed;
    }
  }
  EXPECT_GT(texts.size(), 150u);
}

TEST_F(TestingTest, ScriptsAreClosedAndDependOnlyOnTheSeed) {
  PassRegistry registry;
  registerAllPasses(registry);
  for (uint64_t parent = 0; parent < 50; ++parent) {
    uint64_t seed = ScriptSeed{parent, 0}.number();
    Context contexts[2];
    Module script = generateScript(contexts[0], registry, seed).module;
    EXPECT_EQ(print(script, Syntax::Uplc).take(),
              print(generateScript(contexts[1], registry, seed).module, Syntax::Uplc).take());
    EXPECT_TRUE(check(script)) << seed;
    EXPECT_TRUE(script.allowsSums || !hasSumForms(script.body)) << seed;
  }
}

TEST_F(TestingTest, MoreArgumentsStartWithTheSameOnes) {
  Module program = load("\\(n : integer) (d : data). 1");
  std::vector<Arguments> few = makeUpArguments(program, 1, 3);
  std::vector<Arguments> many = makeUpArguments(program, 1, 9);
  ASSERT_EQ(many.size(), 9u);
  for (auto [first, second] : llvm::zip(few, many)) {
    ASSERT_EQ(first.size(), 2u);
    EXPECT_TRUE(asConstant(first[0])->equals(asConstant(second[0])));
    EXPECT_TRUE(asConstant(first[1])->equals(asConstant(second[1])));
  }
}

TEST_F(TestingTest, ADrawFollowsItsWeights) {
  Random random(1);
  Random same(1);
  for (int count = 0; count < 50; ++count) {
    Draw draw(random, 6);
    size_t picked = draw.picks(1) ? 0 : draw.picks(3) ? 1 : 2;
    EXPECT_EQ(picked, (std::array<size_t, 6>{0, 1, 1, 1, 2, 2}[same.below(6)]));
  }
}

TEST_F(TestingTest, AGrammarExpandsRulesAndLinksChoices) {
  auto expansions = [](StringRef text, size_t firstOdds = 0) {
    constexpr GrammarRule rules[] = {{"swap", "%2-%1"}};
    std::set<std::string> seen;
    Random random(1);
    for (int count = 0; count < 100; ++count)
      seen.insert(expandGrammar(text, rules, firstOdds, random));
    return seen;
  };
  using Texts = std::set<std::string>;
  EXPECT_EQ(expansions("$(a|b)$(c|)"), (Texts{"ac", "a", "bc", "b"}));
  EXPECT_EQ(expansions("$1(a|b)$1(c|d)"), (Texts{"ac", "bd"}));
  EXPECT_EQ(expansions("$(a|b)$(c|d)", 4), Texts{"ac"});
  EXPECT_EQ(expansions("$swap([a, b], $(c|d))"), (Texts{"c-[a, b]", "d-[a, b]"}));
  EXPECT_FALSE(attempt([&] { expansions("$unknown"); }));
}

// Judging.

TEST_F(TestingTest, OnlyEndlessLoopsBecomeFailures) {
  auto statusOf = [&](const std::string &exit, const std::string &start) {
    Module program = load("let rec go : integer -> integer = \\j : integer. case {integer} (" +
                          exit + ") [go (subtractInteger j 1), 0] in go " + start);
    return evaluate(withoutEndlessLoops(program), {}, {.maxSteps = 1000}).status;
  };
  EXPECT_EQ(statusOf("equalsInteger j 0", "3"), Outcome::Returned);
  EXPECT_EQ(statusOf("equalsInteger j 0", "-1"), Outcome::Failed);
  EXPECT_EQ(statusOf("equalsInteger j 0", "1000000"), Outcome::Exhausted);
  EXPECT_EQ(statusOf("lessThanInteger 5 j", "3"), Outcome::Failed);
  EXPECT_EQ(statusOf("lessThanInteger j 0", "3"), Outcome::Returned);
}

TEST_F(TestingTest, CodeIsHiddenFromObservations) {
  EXPECT_EQ(withoutCode(R"x((constr 1 (con string "\")") (delay (error)) [(builtin iData) x]))x"),
            R"x((constr 1 (con string "\")") <function> <function>))x");
  // A bracket in a quoted name does not count.
  EXPECT_EQ(withoutCode("(constr 0 (lam `)`-0 (error)) (con unit ()))"),
            "(constr 0 <function> (con unit ()))");
  EXPECT_EQ(Observation::of("(force (builtin fstPair))").form, Observation::TakesForce);
  EXPECT_EQ(Observation::of("(force (builtin headList))").form, Observation::TakesArgument);
}

// Reducing.

TEST_F(TestingTest, TheReducerKeepsOnlyWhatIsInteresting) {
  Module module = load(R"(let a : integer = addInteger 1 2 in
                          let f : integer -> integer = \x : integer. multiplyInteger x a in
                          subtractInteger (f 3) (trace {integer} "here" (f a)))");
  reduce(module, [&](const Module &candidate) {
    Module copy{&context, clone(context, candidate.body)};
    EXPECT_TRUE(check(copy));
    return evaluate(candidate).logs == std::vector<std::string>{"here"};
  });
  EXPECT_TRUE(alphaEquivalent(context, module.body, load(R"(trace {integer} "here" 0)").body))
      << print(module).take();
}

TEST_F(TestingTest, TheReducerLeavesTheTypeOfWhatItKept) {
  Module module = load("\\x : bool. 1");
  Type before = module.type;
  // The last candidate is the body alone, which is well typed but refused.
  reduce(module, [](const Module &candidate) { return isa<Lam>(candidate.body); });
  EXPECT_EQ(module.type, before);
}

TEST_F(TestingTest, TheScriptReducerShrinksThePipelineAndTheScript) {
  Module script =
      parse(context, "(lam x [(lam y (constr 0 y (builtin sha2_256))) x])", Syntax::Uplc).take();
  Target ledger{.calculus = Target::Plutus11, .protocol = 10, .isUntyped = true};
  std::string last;
  reduceScriptCase({"beta,fixpoint(fold,dbe),inline{a=1,b=2}", ledger, ledger}, script, nullptr,
                   [&](const std::string &text) {
                     bool isKept =
                         StringRef(text).contains("fold") && StringRef(text).contains("sha2_256");
                     last = isKept ? text : last;
                     return isKept;
                   });
  ScriptCase saved = ScriptCase::read(last, "");
  EXPECT_EQ(saved.passes, "fixpoint(fold,dbe)");
  EXPECT_EQ(saved.ledger.protocol, 10u);
  EXPECT_TRUE(isa<BuiltinRef>(parse(context, last, Syntax::Uplc).take().body)) << last;
}

} // namespace
} // namespace fir
