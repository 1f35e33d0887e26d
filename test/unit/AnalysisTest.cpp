#include "Programs.h"
#include "fir/Analysis/Allowance.h"
#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Features.h"
#include "fir/Analysis/Liveness.h"
#include "fir/Analysis/Occurrences.h"
#include "fir/Analysis/Values.h"

namespace fir {
namespace {

using AnalysisTest = ProgramTest;

TEST_F(AnalysisTest, ALetHasTheEffectsOfWhatFollowsButNotOfWhatPrecedes) {
  read(R"(\n : integer.
    let a : integer = addInteger n 1 in
    let b : integer = trace {integer} "b" n in
    let c : integer = addInteger n 2 in
    let d : integer = divideInteger 1 n in
    let e : integer = addInteger n 3 in e)");
  EffectAnalysis effects(module);
  EXPECT_TRUE(effects.of(letOf("a")).mayLog());
  EXPECT_TRUE(effects.of(letOf("a")).mayFail());
  EXPECT_FALSE(effects.of(letOf("c")).mayLog());
  EXPECT_TRUE(effects.of(letOf("c")).mayFail());
  EXPECT_TRUE(effects.of(letOf("e")).isPure());
}

TEST_F(AnalysisTest, ALazyBindingHasItsEffectsAtItsUse) {
  read("let ~x : integer = error {integer} in let y : integer = addInteger x 1 in 0");
  EXPECT_FALSE(EffectAnalysis(module).of(value("y")).mayReturn());
  read("let ~x : integer = error {integer} in 0");
  EXPECT_TRUE(EffectAnalysis(module).of(module.body).isPure());
}

TEST_F(AnalysisTest, AFunctionDoesNothingUntilItHasAllOfItsArguments) {
  read(R"(let f : integer -> integer -> integer = \(a : integer) (b : integer). divideInteger a b in
    let some : integer -> integer = f 1 in let every : integer = f 1 2 in 0)");
  EffectAnalysis effects(module);
  EXPECT_TRUE(effects.lacksArguments(cast<Apply>(value("some"))));
  EXPECT_TRUE(effects.of(value("some")).isPure());
  EXPECT_TRUE(effects.of(value("every")).mayFail());
}

TEST_F(AnalysisTest, OnlyALoopThatCountsTowardItsBoundIsPure) {
  auto isPure = [&](StringRef step) {
    read(("let rec go : integer -> integer = \\n : integer. "
          "case {integer} (lessThanInteger 0 n) [0, go (" +
          step + " n 1)] in go 9")
             .str());
    return EffectAnalysis(module).of(module.body).isPure();
  };
  EXPECT_TRUE(isPure("subtractInteger"));
  EXPECT_FALSE(isPure("addInteger"));
}

TEST_F(AnalysisTest, ARecursiveCallLogsIfAnyMemberDoes) {
  read(R"(let rec f : integer -> integer = \n : integer. let r : integer = g n in r;
    g : integer -> integer = \n : integer. f (trace {integer} "g" n) in 0)");
  EXPECT_TRUE(EffectAnalysis(module).of(value("r")).mayLog());
}

TEST_F(AnalysisTest, EffectsCommuteUnlessOneLogsAndNeitherIsPure) {
  Effects pure;
  Effects failing{Effects::Returns | Effects::Fails};
  Effects logging{Effects::Returns | Effects::Logs | Effects::LogsAndReturns};
  EXPECT_TRUE(failing.commutesWith(failing));
  EXPECT_TRUE(logging.commutesWith(pure));
  EXPECT_FALSE(logging.commutesWith(failing));
  EXPECT_FALSE(Effects{Effects::Fails}.then(logging).mayLog());
}

TEST_F(AnalysisTest, AUseInAFunctionIsRepeatedButOneInABranchIsNot) {
  read(R"(\xs : list integer. let inFunction : integer = 1 in let inBranch : integer = 2 in
    let f : integer -> integer = \n : integer. inFunction in
    case {integer} xs [\(h : integer) (t : list integer). f inBranch, f 0])");
  OccurrenceAnalysis occurrences(module);
  EXPECT_TRUE(occurrences.of(var("inFunction")).isRepeated);
  EXPECT_FALSE(occurrences.of(var("inBranch")).isRepeated);
  EXPECT_EQ(occurrences.of(var("f")).count, 2u);
  EXPECT_EQ(occurrences.of(var("f")).fewestArgs, 1);
  EXPECT_EQ(occurrences.of(var("inBranch")).fewestArgs, 0);
}

TEST_F(AnalysisTest, OnlyAStrictVariableIsAnAtomAndResolves) {
  read("let x : integer = 1 in let ~y : integer = 2 in addInteger x y");
  OccurrenceAnalysis occurrences(module);
  ArrayRef<Term *> args = cast<Apply>(bodyOf(letOf("y")))->args();
  EXPECT_TRUE(occurrences.isAtom(args[0]));
  EXPECT_EQ(occurrences.resolve(args[0]), value("x"));
  EXPECT_FALSE(occurrences.isAtom(args[1]));
  EXPECT_EQ(occurrences.resolve(args[1]), args[1]);
}

TEST_F(AnalysisTest, LivenessFollowsTermsTypesAndEffects) {
  read(R"(let data Used = (A()) with mu in let data Unused = (B()) with mb in
    let divisor : integer = 0 in let checked : integer = divideInteger 1 divisor in
    let rec ping : unit -> unit = \u : unit. pong u; pong : unit -> unit = \u : unit. ping u in
    \x : Used. 1)");
  EffectAnalysis effects(module);
  Liveness liveness(module, effects);
  for (StringRef name : {"Used", "divisor", "checked"})
    EXPECT_TRUE(liveness.isLive(binding(name))) << name.str();
  for (StringRef name : {"Unused", "ping", "pong"})
    EXPECT_FALSE(liveness.isLive(binding(name))) << name.str();
}

TEST_F(AnalysisTest, AnAllowanceRunsOutAndARefusalTakesNothing) {
  Term *body = read(R"(\n : integer. addInteger n n)");
  module.sizeCeiling = Allowance::ceilingFor(module);
  Allowance allowance(module);
  EXPECT_FALSE(allowance.spend(body, 10'000));
  size_t copies = 0;
  while (copies < 10'000 && allowance.spend(body))
    ++copies;
  // The spare kilobyte is the room for most of these copies, which have some 50 bits each.
  EXPECT_GT(copies, 100u);
  EXPECT_LT(copies, 200u);
}

TEST_F(AnalysisTest, FeaturesNameWhatIsLeftToLower) {
  read("let ~x : integer = 1 in x");
  EXPECT_EQ(featuresOf(module), Feature::Types | Feature::LazyBindings);
  read("let rec data T = (C(T)) with m; x : integer = 1 in x");
  EXPECT_EQ(featuresOf(module), Feature::Types | Feature::MixedGroups | Feature::RecursiveData |
                                    Feature::RecursiveTerms | Feature::UnthunkedRecursion);
}

TEST_F(AnalysisTest, ACallInAScriptIsWellTypedOnlyIfItsOperandsAreKnown) {
  auto isWellTyped = [&](StringRef operand) {
    Term *function = read(("(lam x [(builtin addInteger) (con integer 1) " + operand + "])").str(),
                          Syntax::Uplc);
    return isWellTypedCall(module, cast<Apply>(bodyOf(function)));
  };
  EXPECT_TRUE(isWellTyped("(con integer 2)"));
  EXPECT_TRUE(isWellTyped("[(builtin unIData) x]"));
  EXPECT_FALSE(isWellTyped("(con bool True)"));
  EXPECT_FALSE(isWellTyped("x"));
}

} // namespace
} // namespace fir
