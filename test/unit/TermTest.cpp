#include "Eval/Environment.h"
#include "Programs.h"
#include "Support/InternTable.h"
#include "Testing/Generator.h"
#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"

namespace fir {
namespace {

class TermTest : public ProgramTest {
protected:
  bool areAlike(StringRef a, StringRef b) {
    return alphaEquivalent(context, load(a).body, load(b).body);
  }

  uint8_t effectsOf(StringRef text) {
    Module module = load(text);
    return EffectAnalysis(module).of(module.body).bits;
  }

  Builder b{context};
};

TEST_F(TermTest, ClonesAreAlikeAndShareNoBinder) {
  for (uint64_t seed = 0; seed < 100; ++seed) {
    Module module = generateProgram(context, seed);
    ASSERT_TRUE(check(module)) << seed;
    Term *copy = clone(context, module.body);
    EXPECT_TRUE(alphaEquivalent(context, module.body, copy)) << seed;
    EXPECT_EQ(sizeOf(copy), sizeOf(module.body));
    // Both in one program, where a shared binder would be bound twice.
    if (module.type->hasFreeVars())
      continue;
    Module both{&context, b.let(b.newVar("first", module.type), module.body, copy)};
    EXPECT_TRUE(check(both)) << seed;
  }
}

TEST_F(TermTest, ACloneHasNoAnalysedEffects) {
  Term *sum = read("addInteger 1 2");
  EffectAnalysis effects(module);
  EXPECT_TRUE(effects.of(sum).isPure());
  EXPECT_FALSE(effects.of(clone(context, sum)).isPure());
}

TEST_F(TermTest, AlphaEquivalenceSeesEveryDifference) {
  EXPECT_TRUE(areAlike("/\\A. \\x : A. x", "/\\B. \\y : (\\C. C) B. y"));
  EXPECT_FALSE(areAlike("\\(x : unit) (y : unit). x", "\\(x : unit) (y : unit). y"));
  EXPECT_FALSE(areAlike("/\\A B. error {A}", "/\\A B. error {B}"));
  EXPECT_FALSE(areAlike("let x : unit = () in x", "let ~x : unit = () in x"));
  EXPECT_FALSE(areAlike("constr {sop [] []} 0 []", "constr {sop [] []} 1 []"));
  EXPECT_FALSE(areAlike("addInteger 1", "addInteger 1 2"));
  EXPECT_FALSE(areAlike("100000000000000000000", "-100000000000000000000"));
}

TEST_F(TermTest, ApplicationsAreJoined) {
  Term *sum = b.apply(b.apply(b.builtin(Builtin::AddInteger), b.integer(1)), b.integer(2));
  EXPECT_EQ(saturatedBuiltin(sum), Builtin::AddInteger);
  EXPECT_EQ(sizeOf(sum), 4u);
}

TEST_F(TermTest, EffectsFollowKnownFunctions) {
  EXPECT_EQ(effectsOf("let f : integer -> integer = \\x : integer. addInteger x 1 in f 2"),
            Effects::Returns);
  EXPECT_EQ(effectsOf("let rec f : unit -> unit = \\x : unit. f x in f ()"),
            Effects::Returns | Effects::Fails);
  EXPECT_EQ(effectsOf("let u : unit = trace {unit} \"m\" () in error {unit}"),
            Effects::Fails | Effects::Logs);
}

TEST_F(TermTest, AnInnerLoopLogsIfItCallsAnOuterOneThatDoes) {
  Module module = load("let rec f : unit -> unit = \\x : unit."
                       "  let rec g : unit -> unit = \\y : unit. f y in"
                       "  let inner : unit = g x in trace {unit} \"m\" x in f");
  EffectAnalysis effects(module);
  walk(module.body, [&](Term *term) {
    if (auto *let = dyn_cast<Let>(term)) {
      EXPECT_TRUE(effects.of(let->binding.value).mayLog());
    }
  });
}

TEST_F(TermTest, BranchesAreNotFunctions) {
  Module module = load(
      "\\p : sop [unit]. let once : unit = () in let often : unit = () in"
      "  case {unit -> unit} p [\\x : unit. chooseUnit {unit -> unit} once (\\y : unit. often)]");
  OccurrenceAnalysis occurrences(module);
  auto *once = cast<Let>(bodyOf(module.body));
  EXPECT_FALSE(occurrences.of(once->binding.var).isRepeated);
  EXPECT_TRUE(occurrences.of(cast<Let>(once->body)->binding.var).isRepeated);
}

TEST(EnvironmentTest, FindsEveryIndexAtEverySize) {
  Arena arena;
  const Environment<unsigned> *stack = nullptr;
  for (unsigned size = 1; size < 300; ++size) {
    stack = Environment<unsigned>::push(arena, stack, size);
    for (unsigned index = 0; index < size; ++index)
      ASSERT_EQ(stack->at(index), size - index);
  }
}

TEST(InternTableTest, KeepsItemsApartThroughCollisionsAndGrowth) {
  InternTable<unsigned> table;
  for (unsigned round = 0; round < 2; ++round)
    for (unsigned item = 0; item < 3000; ++item)
      ASSERT_EQ(table.intern(
                    item % 7, [&](unsigned other) { return other == item; }, [&] { return item; }),
                item);
  EXPECT_EQ(table.size(), 3000u);
}

} // namespace
} // namespace fir
