// The expected budgets are worked out from the costs that Plutus publishes. A run costs 100 of each
// resource to start, and each step costs 100 of memory and 16,000 of CPU (23,000 in variant A).

#include "fir/Plutus/Ledger.h"
#include "Plutus/Costs/Parameters.h"
#include "fir/Syntax/Syntax.h"

#include <gtest/gtest.h>

namespace fir::plutus {
namespace {

constexpr StringRef onePlusTwo = "[(builtin addInteger) (con integer 1) (con integer 2)]";
constexpr StringRef endless = "[(lam x [x x]) (lam x [x x])]";

class LedgerTest : public testing::Test {
protected:
  Module uplc(StringRef text) { return parse(context, text, Syntax::Uplc).take(); }
  Execution run(StringRef text, const MachineOptions &options = {}) {
    return execute(uplc(text), {}, options);
  }
  Budget costOf(Builtin builtin, Semantics semantics, std::initializer_list<StringRef> texts) {
    SmallVector<const Constant *> args;
    for (StringRef text : texts)
      args.push_back(asConstant(uplc(text).body));
    return CostModel(semantics).tables().builtins[unsigned(builtin)](builtin, args, semantics);
  }

  Context context;
};

std::vector<std::string> originalParameters(unsigned language) {
  CostModel::Tables tables(semanticsOf(language, 9));
  std::vector<std::string> names;
  forEachParameter(tables, language, [&](const CostParameter &parameter, int64_t &) {
    if (parameter.isOriginal)
      names.push_back(parameter.name);
  });
  return names;
}

// Costs.

TEST_F(LedgerTest, CostFunctionsFollowTheirFormulas) {
  using namespace cost;
  EXPECT_EQ(linear(MaxXY, 10, 2)({3, 5}), 20);
  EXPECT_EQ(linear(ProductXY, 10, 2)({3, 5}), 40);
  EXPECT_EQ(quadratic(Z, 1, 2, 3)({0, 0, 10}), 321);
  EXPECT_EQ(difference(0, 1, 1)({7, 3}), 4);
  EXPECT_EQ(difference(0, 1, 1)({3, 7}), 1);
  EXPECT_EQ(polynomial({0, 0, 0, 0, 0, -1}, 5)({1, 9}), 5);
  EXPECT_EQ(onDiagonal(99, linear(X, 0, 1))({4, 4}), 4);
  EXPECT_EQ(onDiagonal(99, linear(X, 0, 1))({5, 4}), 99);
  EXPECT_EQ(belowDiagonal(99, linear(X, 0, 1))({4, 4}), 4);
  EXPECT_EQ(belowDiagonal(99, linear(X, 0, 1))({3, 4}), 99);
  EXPECT_EQ(symmetric(linear(X, 0, 1))({3, 4}), 4);
  EXPECT_EQ(literalYOr(linear(Z, 0, 1))({1, 6, 2}), 6);
  EXPECT_EQ(literalYOr(linear(Z, 0, 1))({1, 0, 2}), 2);
  // 2 + 1*2*3 + 1*2*9, and half as much again for a base that is longer than the modulus.
  EXPECT_EQ(expMod(2, 1, 1)({3, 2, 3}), 26);
  EXPECT_EQ(expMod(2, 1, 1)({4, 2, 3}), 39);
  EXPECT_EQ(linear(X, 1, INT64_MAX)({2}), INT64_MAX);
}

TEST_F(LedgerTest, ArgumentsAreMeasuredAsCardanoDoes) {
  // addInteger costs 100788 + 420 for each word of the longer operand.
  auto sum = [&](StringRef operand) {
    return costOf(Builtin::AddInteger, Semantics::E, {operand, "(con integer 0)"}).cpu;
  };
  EXPECT_EQ(sum("(con integer 18446744073709551615)"), 100788 + 420);
  EXPECT_EQ(sum("(con integer 18446744073709551616)"), 100788 + 2 * 420);
  // serialiseData needs twice its operand's size. A node counts 4, and these leaves 1 and 2.
  EXPECT_EQ(costOf(Builtin::SerialiseData, Semantics::E,
                   {"(con data (Constr 5 [I 1, B #000000000000000000]))"})
                .memory,
            2 * (3 * 4 + 1 + 2));
  // encodeUtf8 needs 4 + 2x, where x counts characters, or from protocol 11, groups of four bytes.
  StringRef text = "(con string \"éééé\")";
  EXPECT_EQ(costOf(Builtin::EncodeUtf8, Semantics::C, {text}).memory, 4 + 2 * 4);
  EXPECT_EQ(costOf(Builtin::EncodeUtf8, Semantics::E, {text}).memory, 4 + 2 * 2);
}

TEST_F(LedgerTest, AFileOfCostsChangesOnlyWhatItNames) {
  CostModel costs;
  ASSERT_TRUE(costs.read(R"({"addInteger": {"memory": {"type": "constant_cost", "arguments": 7},
      "cpu": {"type": "added_sizes", "arguments": {"intercept": 1000, "slope": 10}}}})",
                         ""));
  EXPECT_FALSE(costs.read(R"({"cekConstCost": {"exBudgetCPU": 1, "exBudgetMemory": 1},
                              "cekLamCost": {"exBudgetCPU": -1, "exBudgetMemory": 1}})",
                          ""));
  Budget spent = run(onePlusTwo, {.costs = costs}).spent;
  EXPECT_EQ(spent.cpu, 100 + 5 * 16'000 + 1020);
  EXPECT_EQ(spent.memory, 100 + 5 * 100 + 7);
}

// Protocol parameters.

TEST_F(LedgerTest, EachLanguageHasTheParametersThatItWasReleasedWith) {
  EXPECT_EQ(originalParameters(2).size(), 175u);
  EXPECT_EQ(originalParameters(3).size(), 251u);
  std::vector<std::string> names = originalParameters(1);
  ASSERT_EQ(names.size(), 166u);
  EXPECT_EQ(names[0], "addInteger-cpu-arguments-intercept");
  // After three built-ins with four numbers each, bData with two and blake2b_256 with three.
  EXPECT_EQ(names[17], "cekApplyCost-exBudgetCPU");
  EXPECT_EQ(names[165], "verifyEd25519Signature-memory-arguments");
}

TEST_F(LedgerTest, ProtocolParametersSetCostsLimitsAndPrices) {
  std::string ones = "1";
  for (int count = 1; count < 166; ++count)
    ones += ",1";
  Result<ProtocolParameters> parameters =
      ProtocolParameters::read(R"({"costModels": {"PlutusV1": [)" + ones + R"(]},
          "protocolVersion": {"major": 10}, "maxTxSize": 99,
          "executionUnitPrices": {"priceSteps": 7.21e-5, "priceMemory": 0.0577}})",
                               "");
  ASSERT_TRUE(parameters);
  EXPECT_EQ(parameters->protocol, 10u);
  EXPECT_EQ(parameters->fee({1'000'000, 1000}), 130); // 72.1 + 57.7, rounded up.
  EXPECT_EQ(parameters->fee({10'000'000, 10'000}), 721 + 577);

  CostModel costs;
  Ledger other{.language = 2, .protocol = 10};
  EXPECT_FALSE(parameters->applyTo(other, costs));
  Ledger ledger{.language = 1, .protocol = 10};
  ASSERT_TRUE(parameters->applyTo(ledger, costs));
  EXPECT_EQ(ledger.maxSize, 99u);
  EXPECT_EQ(run(onePlusTwo, {.costs = costs}).spent.cpu, 1 + 5 + 2);
  // The list ends before the cost of `constr`, which then exceeds any budget and cannot overflow it.
  EXPECT_EQ(run("(constr 0 (constr 0))", {.costs = costs}).spent.cpu, INT64_MAX);
}

// The machine.

TEST_F(LedgerTest, TheMachineChargesStepsAndBuiltins) {
  // Two applications, a built-in and two constants.
  Execution sum = run(onePlusTwo);
  EXPECT_EQ(sum.text, "(con integer 3)");
  EXPECT_EQ(sum.steps, 5u);
  EXPECT_EQ(sum.spent.cpu, 100 + 5 * 16'000 + 100'788 + 420);
  EXPECT_EQ(sum.spent.memory, 100 + 5 * 100 + 2);
  EXPECT_EQ(run(onePlusTwo, {.costs = CostModel(Semantics::A)}).spent.cpu,
            100 + 5 * 23'000 + 205'665 + 812);
}

TEST_F(LedgerTest, TheMachineStopsAtItsLimits) {
  auto statusWithin = [&](Budget limit) {
    return run("(con unit ())", {.costs = {}, .limit = limit}).status;
  };
  EXPECT_EQ(statusWithin({16'100, 200}), Outcome::Returned);
  EXPECT_EQ(statusWithin({16'099, 200}), Outcome::Exhausted);
  EXPECT_EQ(statusWithin({16'100, 199}), Outcome::Exhausted);
  EXPECT_EQ(run(endless, {.costs = {}, .maxSteps = 1000}).status, Outcome::Exhausted);
}

TEST_F(LedgerTest, TheMachineFailsOnIllTypedTerms) {
  for (const char *text : {"(force (lam x x))", "[(delay (con unit ())) (con unit ())]",
                           "(force (builtin addInteger))", "[(builtin headList) (con unit ())]",
                           "[(builtin iData) (con unit ())]", "(case (constr 1) (con unit ()))",
                           "(case (lam x x) (con unit ()))"})
    EXPECT_EQ(run(text).status, Outcome::Failed) << text;
  // A built-in looks at its arguments only once it has them all.
  EXPECT_EQ(run("[(builtin addInteger) (con unit ())]").status, Outcome::Returned);
}

TEST_F(LedgerTest, CasePassesFieldsInOrderAndTakesConstantsFromProtocol11) {
  EXPECT_EQ(
      run("(case (constr 1 (con integer 7) (con integer 2)) (error) (builtin subtractInteger))")
          .text,
      "(con integer 5)");
  StringRef onBool = "(case (con bool True) (con integer 0) (con integer 1))";
  EXPECT_EQ(run(onBool).text, "(con integer 1)");
  EXPECT_EQ(run(onBool, {.costs = CostModel(Semantics::C)}).status, Outcome::Failed);
}

TEST_F(LedgerTest, AClosureIsPrintedWithItsVariablesFilledIn) {
  EXPECT_EQ(run("[(lam x (delay [x x])) (con unit ())]").text,
            "(delay [(con unit ()) (con unit ())])");
}

// Verdicts.

TEST_F(LedgerTest, ObjectionsDependOnLanguageAndProtocol) {
  auto count = [&](StringRef text, unsigned language, unsigned protocol) {
    return findObjections(uplc(text), Ledger{language, protocol}.target()).size();
  };
  StringRef twice = "(program 1.0.0 [(builtin serialiseData) (builtin serialiseData)])";
  EXPECT_EQ(count(twice, 1, 10), 1u);
  EXPECT_EQ(count(twice, 2, 10), 0u);
  EXPECT_EQ(count(twice, 1, 11), 0u);
  EXPECT_EQ(count("(program 1.1.0 (error))", 2, 10), 1u);
  EXPECT_EQ(count("(program 1.1.0 (error))", 3, 9), 0u);
  EXPECT_EQ(count("(program 1.0.0 (error))", 3, 8), 1u);
  EXPECT_EQ(count("(program 1.0.0 (con (list (array unit)) []))", 3, 10), 1u);
}

TEST_F(LedgerTest, TheLedgerAdmitsOnlyItsOwnArgumentsAndSizes) {
  Module module = uplc("(lam x x)");
  Script script = Script::encode(module).take(); // Six bytes, and one for CBOR.
  Term *data = uplc("(con data (I 0))").body;
  auto admits = [&](Ledger ledger, ArrayRef<Term *> args) {
    return ledger.admit(module, &script, args).status == Verdict::Accepted;
  };
  EXPECT_TRUE(admits({.language = 3}, data));
  EXPECT_FALSE(admits({.language = 3}, {data, data}));
  EXPECT_FALSE(admits({.language = 3}, uplc("(con integer 0)").body));
  EXPECT_FALSE(admits({.language = 2}, data));
  EXPECT_TRUE(admits({.language = 2}, {data, data}));
  EXPECT_TRUE(admits({.language = 2}, {data, data, data}));
  EXPECT_TRUE(admits({.maxSize = 7}, data));
  EXPECT_FALSE(admits({.maxSize = 6}, data));
}

TEST_F(LedgerTest, OnlyV3LooksAtTheResult) {
  Ledger v2{.language = 2};
  Ledger v3{.language = 3};
  EXPECT_EQ(v3.judge(run("(con unit ())")).status, Verdict::Accepted);
  EXPECT_EQ(v3.judge(run("(con bool True)")).status, Verdict::Rejected);
  EXPECT_EQ(v2.judge(run("(error)")).status, Verdict::Rejected);
  Verdict surprising = v2.judge(run("(con bool False)"));
  EXPECT_EQ(surprising.status, Verdict::Accepted);
  EXPECT_NE(surprising.reason, "");
}

TEST_F(LedgerTest, ABudgetRejectsButALimitOfFirDoesNotDecide) {
  Ledger ledger;
  EXPECT_EQ(ledger.judge(run("(con unit ())"), {16'100, 200}).status, Verdict::Accepted);
  EXPECT_EQ(ledger.judge(run("(con unit ())"), {16'099, 200}).status, Verdict::Rejected);
  EXPECT_EQ(ledger.judge(run(endless, {.costs = {}, .maxSteps = 1000})).status, Verdict::Undecided);
  EXPECT_EQ(ledger.judge(run(endless, {.costs = {}, .limit = ledger.maxUnits})).status,
            Verdict::Rejected);
}

} // namespace
} // namespace fir::plutus
