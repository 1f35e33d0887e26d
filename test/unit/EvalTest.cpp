#include "Eval/Agreement.h"
#include "IR/Integer.h"
#include "fir/Eval/Builtins.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include <gtest/gtest.h>

namespace fir {
namespace {

using Logs = std::vector<std::string>;

class EvalTest : public testing::Test {
protected:
  Outcome run(StringRef text, EvalOptions options = {}) {
    Module module = parse(context, text).take();
    check(module).take();
    return evaluate(module, {}, options);
  }

  /// A constant result without its type, or `error`.
  std::string valueOf(StringRef text, Semantics semantics = Semantics::E) {
    Outcome outcome = run(text, {.semantics = semantics});
    return outcome.status == Outcome::Failed
               ? "error"
               : StringRef(outcome.text).rsplit(' ').second.drop_back().str();
  }

  Context context;
};

Outcome outcome(Outcome::Status status, std::string text = "", Logs logs = {}) {
  Outcome result;
  result.status = status;
  result.text = std::move(text);
  result.logs = std::move(logs);
  return result;
}

// The built-ins.

TEST_F(EvalTest, DivisionsRoundDownOrTowardZero) {
  EXPECT_EQ(valueOf("divideInteger -7 2"), "-4");
  EXPECT_EQ(valueOf("modInteger -7 2"), "1");
  EXPECT_EQ(valueOf("modInteger 7 -2"), "-1");
  EXPECT_EQ(valueOf("quotientInteger -7 2"), "-3");
  EXPECT_EQ(valueOf("remainderInteger -7 2"), "-1");
  EXPECT_EQ(valueOf("remainderInteger 0 0"), "error");
}

TEST_F(EvalTest, ArithmeticGoesOnPast64Bits) {
  EXPECT_EQ(valueOf("addInteger 9223372036854775807 1"), "9223372036854775808");
  EXPECT_EQ(valueOf("multiplyInteger 4294967296 -4294967296"), "-18446744073709551616");
  EXPECT_EQ(valueOf("divideInteger -9223372036854775808 -1"), "9223372036854775808");
  EXPECT_EQ(valueOf("lessThanInteger -18446744073709551616 -1"), "True");
  EXPECT_EQ(valueOf("expModInteger 3 -1 7"), "5");
  EXPECT_EQ(valueOf("expModInteger 2 -1 4"), "error");
}

TEST_F(EvalTest, BitsCountFromTheEndOfAByteString) {
  EXPECT_EQ(valueOf("readBit #0001 0"), "True");
  EXPECT_EQ(valueOf("readBit #0001 16"), "error");
  EXPECT_EQ(valueOf("findFirstSetBit #0200"), "9");
  EXPECT_EQ(valueOf("findFirstSetBit #00"), "-1");
  EXPECT_EQ(valueOf("shiftByteString #80ff 4"), "#0ff0");
  EXPECT_EQ(valueOf("shiftByteString #80ff -4"), "#080f");
  EXPECT_EQ(valueOf("rotateByteString #80ff 20"), "#0ff8");
  EXPECT_EQ(valueOf("andByteString true #0f #ffaa"), "#0faa");
  EXPECT_EQ(valueOf("andByteString false #0f #ffaa"), "#0f");
}

TEST_F(EvalTest, IntegersConvertToBytesInEitherOrder) {
  EXPECT_EQ(valueOf("integerToByteString true 3 258"), "#000102");
  EXPECT_EQ(valueOf("integerToByteString false 3 258"), "#020100");
  EXPECT_EQ(valueOf("integerToByteString true 0 0"), "#");
  EXPECT_EQ(valueOf("integerToByteString true 1 256"), "error");
  EXPECT_EQ(valueOf("byteStringToInteger false #0201"), "258");
}

TEST_F(EvalTest, ConsByteStringWrapsOnlyBeforeV3) {
  EXPECT_EQ(valueOf("consByteString -1 #00", Semantics::D), "#ff00");
  EXPECT_EQ(valueOf("consByteString -1 #00", Semantics::C), "error");
}

TEST_F(EvalTest, OperandsAreCappedFromProtocol11) {
  mpz_class cap = mpz_class(1) << 262143;
  auto statusOf = [&](const mpz_class &number, Semantics semantics) {
    return BuiltinEvaluator(context, context.constants)
        .call(Builtin::AddInteger,
              {fromMpz(context.constants, number), context.constants.integer(0)}, semantics)
        .status;
  };
  EXPECT_EQ(statusOf(cap - 1, Semantics::E), BuiltinResult::Computed);
  EXPECT_EQ(statusOf(cap, Semantics::E), BuiltinResult::OverCap);
  EXPECT_EQ(statusOf(-cap, Semantics::E), BuiltinResult::Computed);
  EXPECT_EQ(statusOf(-cap - 1, Semantics::E), BuiltinResult::OverCap);
  EXPECT_EQ(statusOf(cap, Semantics::C), BuiltinResult::Computed);
}

TEST_F(EvalTest, HashesNeedThePlutusBackEnd) {
  EXPECT_EQ(run("sha2_256 #").status, Outcome::Unsupported);
}

TEST_F(EvalTest, CaseOnAConstantPicksItsBranch) {
  Constants &make = context.constants;
  SmallVector<const Constant *> fields;
  EXPECT_EQ(selectBranch(make.boolean(false), 1, fields), 0u);
  EXPECT_EQ(selectBranch(make.boolean(true), 1, fields), std::nullopt);
  EXPECT_EQ(selectBranch(make.boolean(true), 3, fields), std::nullopt);
  EXPECT_EQ(selectBranch(make.integer(4), 5, fields), 4u);
  EXPECT_EQ(selectBranch(make.integer(-1), 5, fields), std::nullopt);
  EXPECT_EQ(selectBranch(make.bytes(""), 1, fields), std::nullopt);
  const Constant *nil = make.list(context.types.unit(), {});
  EXPECT_EQ(selectBranch(nil, 2, fields), 1u);
  EXPECT_TRUE(fields.empty());
  EXPECT_EQ(selectBranch(make.cons(make.unit(), nil), 2, fields), 0u);
  EXPECT_EQ(fields, (SmallVector<const Constant *>{make.unit(), nil}));
}

// The evaluator.

TEST_F(EvalTest, EvaluationGoesFromLeftToRightAndKeepsLogsOnFailure) {
  Outcome failed = run(R"((trace {integer -> integer -> integer} "f" divideInteger)
                          (trace {integer} "x" 1) (trace {integer} "y" 0))");
  EXPECT_EQ(failed.status, Outcome::Failed);
  EXPECT_EQ(failed.logs, (Logs{"f", "x", "y"}));
}

TEST_F(EvalTest, ANonStrictBindingIsEvaluatedAtEachUse) {
  StringRef twice = R"(let ~x : integer = trace {integer} "x" 1 in addInteger x x)";
  EXPECT_EQ(run(twice).logs, (Logs{"x", "x"}));
  EXPECT_EQ(run(twice, {.lazy = true}).logs, Logs{"x"});
  EXPECT_EQ(valueOf("let ~x : integer = error {integer} in 1"), "1");
  EXPECT_EQ(valueOf("let x : integer = error {integer} in 1"), "error");
}

TEST_F(EvalTest, DatatypesAreBuiltAndMatched) {
  std::string list = "let rec data L = (Nil(), Cons(integer, L)) with match in ";
  EXPECT_EQ(run(list + "Cons 1 Nil").text, "(constr 1 (con integer 1) (constr 0))");
  EXPECT_EQ(valueOf(list + "match (Cons 7 Nil) {integer} 0 (\\(h : integer) (t : L). h)"), "7");
  EXPECT_EQ(run(list + "Cons 1").text, "<function>");
}

TEST_F(EvalTest, RecursionIsLimitedByStepsAndNotByDepth) {
  StringRef sum = R"(let rec sum : integer -> integer = \n : integer.
      case {integer} (equalsInteger n 0) [addInteger n (sum (subtractInteger n 1)), 0]
    in sum 100000)";
  EXPECT_EQ(valueOf(sum), "5000050000");
  EXPECT_EQ(run(sum, {.maxSteps = 1000}).status, Outcome::Exhausted);
}

// Comparing runs.

TEST_F(EvalTest, FinishedRunsAgreeInResultAndLogs) {
  using enum Outcome::Status;
  EXPECT_EQ(compare(outcome(Returned, "a"), outcome(Returned, "a")), Agreement::Same);
  EXPECT_EQ(compare(outcome(Returned, "a"), outcome(Returned, "b")), Agreement::Different);
  EXPECT_EQ(compare(outcome(Failed, "one reason"), outcome(Failed, "another")), Agreement::Same);
  EXPECT_EQ(compare(outcome(Failed, "", {"x"}), outcome(Failed)), Agreement::Different);
  Outcome built = outcome(Returned, "(constr 0 (constr 1 (con string \")\")))");
  Outcome encoded = outcome(Returned, "(constr 0 <function>)");
  EXPECT_EQ(compare(built, encoded), Agreement::Undecided);
  EXPECT_EQ(compare(encoded, built), Agreement::Different);
}

TEST_F(EvalTest, ARunThatIsCutShortIsJudgedByItsLogsSoFar) {
  using enum Outcome::Status;
  Outcome whole = outcome(Returned, "a", {"x", "y"});
  EXPECT_EQ(compare(whole, outcome(Exhausted, "", {"x"})), Agreement::Undecided);
  EXPECT_EQ(compare(whole, outcome(Exhausted, "", {"y"})), Agreement::Different);
  EXPECT_EQ(compare(whole, outcome(Exhausted, "", {"x", "y", "z"})), Agreement::Different);
  Outcome capped = outcome(Exhausted, "", {"x"});
  capped.metOperandCap = true;
  EXPECT_EQ(compare(whole, capped), Agreement::Different);
  EXPECT_EQ(compare(capped, whole), Agreement::Undecided);
}

} // namespace
} // namespace fir
