#include "Pass/Compaction.h"
#include "Programs.h"
#include "Testing/Generator.h"
#include "fir/Transform/Boundary.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Ends.h"
#include "fir/Transform/Forms.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Motion.h"
#include "fir/Transform/Paths.h"
#include "fir/Transform/Work.h"

namespace fir {
namespace {

class TransformTest : public ProgramTest {
protected:
  /// Puts `body` beneath a binding of `x` that may fail.
  void readAfterDivision(StringRef body) {
    read(("\\(n : integer) (p : bool). let x : integer = divideInteger 1 n in " + body).str());
  }
};

TEST_F(TransformTest, TraverseEntersParentsFirstAndLeavesThemLast) {
  read("let x : integer = 1 in addInteger x (addInteger 2 3)");
  std::string order;
  auto label = [](Term *term) {
    return asConstant(term)   ? char('0' + *asConstant(term)->int64())
           : isa<Let>(term)   ? 'L'
           : isa<Apply>(term) ? 'A'
                              : 'v';
  };
  traverse(module.body, [&](Term *term) { order += label(term); }, [&](Term *) { order += '.'; });
  EXPECT_EQ(order, "L1.Av.v.Av.2.3....");
}

TEST_F(TransformTest, WalkSeesAChildThatAnEarlierVisitPutThere) {
  auto *let = cast<Let>(read("let x : integer = 1 in x"));
  Term *last = nullptr;
  walk(let, [&](Term *term) {
    if (std::exchange(last, term) == let)
      let->body = Builder(context).unit();
  });
  EXPECT_EQ(last, let->body);
}

TEST_F(TransformTest, OnlyTheDefinitionsOfAGroupAreInALoop) {
  read(
      R"(let rec f : unit -> integer = \u : unit. (let rec g : unit -> integer = \u : unit. 1 in 2);
    h : unit -> integer = \u : unit. 3 in addInteger 4 5)");
  std::vector<int64_t> inLoops;
  visitWithLoops(module.body, [&](Term *term, bool isInLoop) {
    if (isInLoop && asConstant(term))
      inLoops.push_back(*asConstant(term)->int64());
  });
  EXPECT_EQ(inLoops, (std::vector<int64_t>{1, 2, 3}));
}

TEST_F(TransformTest, AFailureMovesPastFailuresButNotPastLogsOrConditions) {
  auto reaches = [&](StringRef body) {
    readAfterDivision(body);
    EffectAnalysis effects(module);
    return Motion(effects, var("x"), effects.of(value("x"))).reaches(bodyOf(letOf("x")));
  };
  EXPECT_TRUE(reaches("addInteger (divideInteger 2 n) x"));
  EXPECT_TRUE(reaches("case {integer} p [x, error {integer}]"));
  EXPECT_FALSE(reaches("addInteger (trace {integer} \"first\" n) x"));
  EXPECT_FALSE(reaches("case {integer} p [x, 0]"));
  EXPECT_FALSE(reaches("\\m : integer. x"));
}

TEST_F(TransformTest, UsesAreCountedAlongEachPath) {
  auto times = [&](StringRef body) {
    readAfterDivision(body);
    Times found = timesUsed(var("x"), bodyOf(letOf("x")), EffectAnalysis(module));
    return std::pair(found.least, found.most);
  };
  EXPECT_EQ(times("case {integer} p [x, x]"), std::pair(1u, 1u));
  EXPECT_EQ(times("case {integer} p [x, 0]"), std::pair(0u, 1u));
  EXPECT_EQ(times("case {integer} p [x, error {integer}]"), std::pair(1u, 1u));
  EXPECT_EQ(times("addInteger x x"), std::pair(Times::many, Times::many));
  EXPECT_EQ(times("\\m : integer. x"), std::pair(0u, Times::many));
}

TEST_F(TransformTest, EndsLieBeneathLetsAndCases) {
  readAfterDivision("case {integer} p [x, case {integer} n [error {integer}, 7]]");
  std::optional<Ends> ends = Ends::of(beneathAbstractions(module.body), EffectAnalysis(module));
  ASSERT_TRUE(ends);
  ASSERT_EQ(ends->returning.size(), 2u);
  EXPECT_EQ(asVar(*ends->returning[0]), var("x"));
  EXPECT_EQ(ends->failing.size(), 1u);
  EXPECT_EQ(ends->way.size(), 3u);
}

TEST_F(TransformTest, FunctionsComeWithTheirCallsInnerOnesFirst) {
  read(R"(let rec outer : integer -> integer = \n : integer.
      let inner : integer -> integer = \m : integer. outer m in inner n in
    ifThenElse {integer -> integer} true outer outer (outer 1))");
  std::vector<Function> functions = findFunctions(module);
  ASSERT_EQ(functions.size(), 2u);
  EXPECT_EQ(functions[0].var(), var("inner"));
  EXPECT_FALSE(functions[0].escapes);
  EXPECT_TRUE(functions[1].escapes);
  ASSERT_EQ(functions[1].calls.size(), 2u);
  EXPECT_EQ(functions[1].calls[0].member, &binding("outer"));
  EXPECT_EQ(functions[1].calls[1].member, nullptr);
}

TEST_F(TransformTest, CodeSizeCountsTheBitsOfTheFlatEncodingUpToACap) {
  Term *call = bodyOf(read(R"(\n : integer. addInteger n n)"));
  OccurrenceAnalysis occurrences(module);
  // Two applications of 4 bits, a built-in of 11 and two variables of 12.
  EXPECT_EQ(codeSize(call, occurrences, 1000), 43);
  EXPECT_GT(codeSize(call, occurrences, 10), 10);
}

TEST_F(TransformTest, APureCallIsNotCheapButAPartialOneIs) {
  read(
      R"(\n : integer. let some : integer -> integer = addInteger n in let every : integer = addInteger n n in 0)");
  OccurrenceAnalysis occurrences(module);
  EffectAnalysis effects(module);
  EXPECT_TRUE(isCheap(value("some"), occurrences, effects));
  EXPECT_FALSE(isCheap(value("every"), occurrences, effects));
}

TEST_F(TransformTest, TheCallerSeesTheDatatypesInTheFieldsOfThoseItSees) {
  read(R"(let data Field = (F()) with mf in let data Hidden = (H()) with mh in
    let data Shown = (S(Field)) with ms in S F)");
  Boundary boundary(module);
  EXPECT_FALSE(boundary.isPrivate(*binding("Shown").datatype));
  EXPECT_FALSE(boundary.isPrivate(*binding("Field").datatype));
  EXPECT_TRUE(boundary.isPrivate(*binding("Hidden").datatype));
}

TEST_F(TransformTest, CompactingKeepsTheProgram) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    module = generateProgram(context, seed);
    ASSERT_TRUE(check(module)) << seed;
    Term *original = module.body;
    std::string before = print(module).take();
    compact(module);
    EXPECT_NE(module.body, original) << seed;
    EXPECT_TRUE(verify(module)) << seed;
    EXPECT_EQ(print(module).take(), before) << seed;
  }
}

TEST_F(TransformTest, CompactingKeepsWhatIsKnownOfAScriptsVariables) {
  auto *function = cast<Lam>(read("(lam x (lam y x))", Syntax::Uplc));
  module.constantTypes.resize(context.numVars());
  module.constantTypes[function->param->id] = context.types.integer();
  compact(module);
  function = cast<Lam>(module.body);
  EXPECT_EQ(module.constantTypes.at(function->param->id), context.types.integer());
  EXPECT_EQ(module.constantTypes.at(cast<Lam>(function->body)->param->id), nullptr);
}

TEST_F(TransformTest, AMapHoldsVariablesFromBeforeACompactionAndAfterItself) {
  Builder b(context);
  Var *older = b.newVar("older", nullptr);
  read(R"(\n : integer. n)");
  compact(module);
  VarMap<int> map(context);
  Var *newer = b.newVar("newer", nullptr);
  EXPECT_EQ(map.lookup(older) + map.lookup(newer), 0);
  map[older] = 1;
  map[newer] = 2;
  EXPECT_EQ(map.lookup(older), 1);
  EXPECT_EQ(map.lookup(newer), 2);
  EXPECT_EQ(map.lookup(cast<Lam>(module.body)->param), 0);
}

} // namespace
} // namespace fir
