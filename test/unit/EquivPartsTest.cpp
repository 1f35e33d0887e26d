// The parts of the equivalence checker, one at a time.

#include "Equiv/Session.h"
#include "Eval/Agreement.h"
#include "Programs.h"

namespace fir::equiv {
namespace {

class EquivPartsTest : public ProgramTest {
protected:
  const Expr *number(int64_t value) { return exprs.integer(value); }
  const Expr *add(const Expr *left, const Expr *right) {
    return exprs.call(Builtin::AddInteger, {left, right});
  }

  Exprs exprs{context, Semantics::E};
  Facts facts{exprs};
  CodeStore store{exprs};
  Machine machine{exprs, store, facts, {}};
  Effort effort{1e6, UINT64_MAX};
  const Expr *x = exprs.argument(0, context.types.integer());
  const Expr *y = exprs.argument(1, context.types.integer());
  const Expr *z = exprs.argument(2, context.types.integer());
};

TEST_F(EquivPartsTest, OneConditionWrittenTwoWaysIsOneExpression) {
  EXPECT_EQ(add(x, y), add(y, x));
  EXPECT_EQ(add(add(x, number(2)), number(-2)), x);
  EXPECT_EQ(exprs.equal(add(x, number(1)), number(5)), exprs.equal(number(4), x));
  EXPECT_EQ(exprs.less(number(3), x), exprs.negation(exprs.less(x, number(4))));
  EXPECT_NE(exprs.less(x, y), exprs.less(y, x));
}

TEST_F(EquivPartsTest, ConstructionsAreComparedByTheirParts) {
  EXPECT_EQ(exprs.equal(exprs.pair(x, z), exprs.pair(y, z)), exprs.equal(x, y));
  EXPECT_EQ(exprs.equal(exprs.data(DataTag::I, x), exprs.data(DataTag::B, exprs.bytes(""))),
            exprs.boolean(false));
}

TEST_F(EquivPartsTest, AnAnswerNamesTheFactsThatItNeeds) {
  facts.assume(exprs.equal(x, y));
  facts.assume(exprs.less(z, number(0)));
  facts.assume(exprs.less(y, number(10)));
  std::optional<Facts::Answer> answer = facts.lookUp(exprs.equal(x, number(10)));
  ASSERT_TRUE(answer);
  EXPECT_FALSE(answer->holds);
  EXPECT_EQ(facts.causes.positionsIn(answer->cause), (Core{0, 2}));
  EXPECT_FALSE(facts.lookUp(exprs.equal(x, number(9))));
}

TEST_F(EquivPartsTest, RollingBackForgetsFactsAndKeepsContradictions) {
  Fact first = exprs.less(x, y);
  Fact second = exprs.less(y, x);
  facts.assume(first);
  facts.learnContradiction({first, second});
  facts.rollBack({});
  EXPECT_FALSE(facts.lookUp(first.atom));
  facts.assume(second);
  EXPECT_TRUE(facts.implies(first.opposite()));
}

TEST_F(EquivPartsTest, AContradictionLeavesUnrelatedFactsOut) {
  Encoding encoding(exprs);
  std::unordered_set<uint64_t> checked;
  std::vector<Fact> path{exprs.less(x, y), exprs.equal(z, number(1))};
  EXPECT_FALSE(findContradiction(encoding, effort, path, checked));
  path.emplace_back(exprs.less(y, x));
  EXPECT_EQ(findContradiction(encoding, effort, path, checked), (Core{0, 2}));
}

TEST_F(EquivPartsTest, AWitnessUsesTheRealMeaningOfABuiltin) {
  Encoding encoding(exprs);
  Random random(1);
  const Expr *bytes = exprs.argument(3, context.types.byteString());
  Fact wanted = exprs.equal(exprs.call(Builtin::ComplementByteString, bytes), exprs.bytes("\x0F"));
  const Expr *found = nullptr;
  Witness witness = findWitness(encoding, effort, random, wanted, [&](const Inputs &inputs) {
    found = inputs.values.lookup(bytes);
    return false;
  });
  EXPECT_EQ(witness.status, Witness::Found);
  EXPECT_EQ(found, exprs.bytes("\xF0"));
}

TEST_F(EquivPartsTest, ShrinkingKeepsWhatTheTestNeeds) {
  Inputs inputs(exprs);
  inputs.values[x] = number(1000);
  inputs.values[y] = number(-77);
  inputs.shrink([&] { return inputs.values[x]->int64() > 100; });
  EXPECT_EQ(inputs.values[x], number(125));
  EXPECT_EQ(inputs.values[y], number(0));
}

TEST_F(EquivPartsTest, TheMachineWaitsForAnAnswer) {
  State state = machine.start(store.compile(load("\\n : integer. divideInteger 1 n")).root, x);
  machine.run(state, 100);
  ASSERT_TRUE(state.isBlocked());
  EXPECT_TRUE(state.question->isRequirement);
  const Expr *isZero = exprs.equal(x, number(0));
  EXPECT_EQ(state.question->fact, Fact(isZero, false));
  for (bool holds : {false, true}) {
    State fork = state;
    facts.assume({isZero, holds});
    machine.run(fork, 100);
    EXPECT_EQ(fork.status, holds ? State::Failed : State::Returned);
    facts.rollBack({});
  }
}

TEST_F(EquivPartsTest, APatternKeepsTheRelationBetweenTheSides) {
  auto calls = [](const Expr *first, const Expr *second) { return CallPair{{{first}, {second}}}; };
  std::optional<LoopPattern> pattern =
      machine.patterns.generalize({calls(x, x)}, calls(y, y), facts);
  ASSERT_TRUE(pattern);
  ASSERT_EQ(pattern->holes.size(), 1u);
  std::optional<ExprMap> filling = machine.patterns.match(*pattern, calls(z, z), facts);
  ASSERT_TRUE(filling);
  EXPECT_EQ(filling->lookup(pattern->holes[0]), z);
  EXPECT_FALSE(machine.patterns.match(*pattern, calls(y, z), facts));
}

TEST_F(EquivPartsTest, EveryParameterOfASignatureIsCompared) {
  auto signatureOf = [&](const std::string &first, const std::string &second) {
    std::string start = "\\f : (forall A. A -> A). \\x : ";
    return Signature(exprs, load(start + first + ". x"), load(start + second + ". x"), {});
  };
  EXPECT_TRUE(signatureOf("integer", "bytestring").areIncompatible);
  Signature same = signatureOf("integer", "integer");
  EXPECT_FALSE(same.areIncompatible);
  EXPECT_TRUE(StringRef(same.obstacle).starts_with("no argument of type"));
}

TEST_F(EquivPartsTest, CodeIsFoundOutsideStringsOnly) {
  EXPECT_TRUE(holdsCode("(constr 0 (con integer 1) (lam x x))"));
  EXPECT_TRUE(holdsCode("(constr 0 <function>)"));
  EXPECT_FALSE(holdsCode("(con string \"<function>\")"));
  EXPECT_FALSE(holdsCode("(constr 0 (con string \"(lam x x)\"))"));
}

} // namespace
} // namespace fir::equiv
