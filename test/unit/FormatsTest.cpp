// The expected bytes come from the Plutus Core specification's appendices on flat and on Data, and
// from the examples of RFC 8949.

#include "Eval/DataEncoding.h"
#include "Plutus/Formats/Bits.h"
#include "Plutus/Formats/Blueprint.h"
#include "Plutus/Formats/Cbor.h"
#include "Plutus/Formats/Schema.h"
#include "fir/IR/Walk.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"

#include <gtest/gtest.h>

namespace fir::plutus {
namespace {

using llvm::fromHex;

std::string hex(StringRef bytes) { return llvm::toHex(bytes, /*LowerCase=*/true); }

testing::AssertionResult isRefused(function_ref<void()> work, StringRef words) {
  Result<> result = attempt(work);
  if (result)
    return testing::AssertionFailure() << "it was accepted";
  return testing::AssertionResult(StringRef(result.error().message).contains(words))
         << result.error().message;
}

class FormatsTest : public testing::Test {
protected:
  Module uplc(const std::string &text) { return parse(context, text, Syntax::Uplc).take(); }
  const Constant *constant(const std::string &text) {
    return asConstant(uplc("(con " + text + ")").body);
  }
  const Constant *data(const std::string &text) { return constant("data (" + text + ")"); }
  const Constant *cbor(StringRef digits) {
    return readDataCbor(context, fromHex(digits), "").take();
  }
  std::string flatOf(const std::string &text) {
    return hex(Script::encode(uplc(text)).take().flat());
  }

  Context context;
};

// Bits.

TEST_F(FormatsTest, BitsFillEachByteFromTheTop) {
  BitWriter out;
  out.bits(0b101, 3);
  out.bits(0b1100'1111, 8);
  std::string bytes = out.finish();
  EXPECT_EQ(hex(bytes), "b9e1"); // 101 11001111 00001

  BitReader in(context, bytes, "");
  EXPECT_EQ(in.bits(3), 0b101u);
  EXPECT_EQ(in.bits(8), 0b1100'1111u);
  EXPECT_TRUE(attempt([&] { in.finish(); }));
}

TEST_F(FormatsTest, NaturalsTakeSevenBitsToAByte) {
  // Output that ends on a boundary gets a whole byte of padding.
  for (auto [number, digits] : {std::pair<uint64_t, const char *>{0, "0001"},
                                {127, "7f01"},
                                {128, "800101"},
                                {300, "ac0201"},
                                {UINT64_MAX, "ffffffffffffffffff0101"}}) {
    BitWriter out;
    out.natural(number);
    EXPECT_EQ(hex(out.finish()), digits);
    EXPECT_EQ(BitReader(context, fromHex(digits), "").natural(), number);
  }
  EXPECT_TRUE(isRefused([&] { BitReader(context, fromHex("80808080808080808002"), "").natural(); },
                        "does not fit in 64 bits"));
}

TEST_F(FormatsTest, IntegersAlternateInSign) {
  auto read = [&](StringRef digits) {
    return BitReader(context, fromHex(digits), "").integer().get_str();
  };
  EXPECT_EQ(read("00"), "0");
  EXPECT_EQ(read("01"), "-1");
  EXPECT_EQ(read("02"), "1");
  EXPECT_EQ(read("7f"), "-64");
  EXPECT_EQ(read("80808080808080808004"), "18446744073709551616"); // 4 * 2^63 / 2
}

TEST_F(FormatsTest, ByteStringsGoInChunksOf255) {
  BitWriter out;
  out.constant(context.constants.bytes(std::string(256, 'a')));
  // The type is the list 1 0001 0, and 01 pads it.
  EXPECT_EQ(out.finish(), "\x89\xff" + std::string(255, 'a') + fromHex("01610001"));
}

TEST_F(FormatsTest, ConstantsOfEachTypeReadBack) {
  for (const char *text :
       {"integer -340282366920938463463374607431768211456", "bytestring #", "string \"é\"",
        "unit ()", "bool True", "(list (list unit)) [[], [(), ()]]", "(array integer) [1, -2]",
        "(pair bool data) (False, Map [(I 1, B #00)])", "value [(#aa, [(#bb, 7)])]"}) {
    BitWriter out;
    out.constant(constant(text));
    std::string bytes = out.finish();
    EXPECT_TRUE(BitReader(context, bytes, "").constant()->equals(constant(text))) << text;
  }
}

// Flat.

TEST_F(FormatsTest, FlatHasTheSpecifiedTags) {
  EXPECT_EQ(flatOf("(program 1.1.0 (lam x x))"), "010100200101");
  EXPECT_EQ(flatOf("(program 1.0.0 (lam x (lam y x)))"), "010000220021");
  EXPECT_EQ(flatOf("(program 1.0.0 (force (delay (error))))"), "0100005161");
  // 0100, the type 1 0000 0, 22 as 00010110, and padding.
  EXPECT_EQ(flatOf("(program 1.0.0 (con integer 11))"), "010000480581");
  // 1000, the tag 00000010, the fields 1 0110 0, and padding.
  EXPECT_EQ(flatOf("(program 1.1.0 (constr 2 (error)))"), "010100802b01");
}

TEST_F(FormatsTest, FlatKeepsTheOrderOfArgumentsAndForces) {
  Module source = uplc("(lam f (lam x (case [(force [f x]) (builtin sha2_256) f] x (constr 0))))");
  Module read = readFlat(context, Script::encode(source).take().flat(), "").take();
  EXPECT_TRUE(alphaEquivalent(context, source.body, read.body));
}

TEST_F(FormatsTest, MalformedFlatIsRefused) {
  for (auto each : {std::pair{"", "empty"},
                    {"010000", "ends too soon"},
                    {"01020061", "unknown Plutus Core version"},
                    {"0100006100", "bytes after the end"},
                    {"01000068", "padding"},
                    {"010000a1", "unknown term tag 10"},
                    {"010000200001", "index 0 is not bound"},
                    {"010000200201", "index 2 is not bound"},
                    {"0100007fe1", "unknown built-in function 127"},
                    {"010000802b01", "need Plutus Core 1.1.0"}})
    EXPECT_TRUE(isRefused([&] { readFlat(context, fromHex(each.first), "").take(); }, each.second))
        << each.first;
}

// CBOR.

TEST_F(FormatsTest, DataHasOneEncoding) {
  for (auto [text, digits] : {std::pair{"I 23", "17"},
                              {"I 24", "1818"},
                              {"I 1000", "1903e8"},
                              {"I 1000000", "1a000f4240"},
                              {"I 18446744073709551615", "1bffffffffffffffff"},
                              {"I 18446744073709551616", "c249010000000000000000"},
                              {"I -1", "20"},
                              {"I -18446744073709551616", "3bffffffffffffffff"},
                              {"I -18446744073709551617", "c349010000000000000000"},
                              {"B #01020304", "4401020304"},
                              {"List []", "80"},
                              {"List [I 1, I 2]", "9f0102ff"},
                              {"Map [(I 1, I 2), (I 3, I 4)]", "a201020304"},
                              {"Constr 0 []", "d87980"},
                              {"Constr 6 [I 1]", "d87f9f01ff"},
                              {"Constr 7 []", "d9050080"},
                              {"Constr 127 []", "d9057880"},
                              {"Constr 128 []", "d86682188080"}}) {
    EXPECT_EQ(hex(encodeData(data(text))), digits);
    EXPECT_TRUE(cbor(digits)->equals(data(text))) << text;
  }
}

TEST_F(FormatsTest, BytesInDataGoInChunksOf64) {
  std::string full(128, 'a');
  EXPECT_EQ(hex(encodeData(data("B #" + full))), "5840" + full);
  EXPECT_EQ(hex(encodeData(data("B #" + full + "bb"))), "5f5840" + full + "41bbff");
  EXPECT_TRUE(isRefused([&] { cbor("5841" + full + "bb"); }, "64 bytes"));
}

TEST_F(FormatsTest, AnotherEncodingOfDataIsRemembered) {
  const Constant *definite = cbor("820102");
  EXPECT_TRUE(definite->equals(data("List [I 1, I 2]")));
  EXPECT_EQ(hex(definite->unusualEncoding()), "820102");
  EXPECT_EQ(hex(cbor("9f0102ff")->unusualEncoding()), "");
}

TEST_F(FormatsTest, MalformedCborIsRefused) {
  for (auto each : {std::pair{"1901", "truncated"},
                    {"9bffffffffffffffff00", "truncated"},
                    {"1c", "malformed"},
                    {"6161", "not Data"},
                    {"d88080", "tag 128"},
                    {"d866830080", "just a constructor's number and fields"},
                    {"0000", "bytes after the end"}})
    EXPECT_TRUE(isRefused([&] { cbor(each.first); }, each.second)) << each.first;
  EXPECT_TRUE(readDataInScript(context, fromHex("0000"), ""));
}

TEST_F(FormatsTest, AScriptIsTheSameHoweverItIsWrapped) {
  for (const char *digits : {"010100200101", "46010100200101", "0x47 46 01 01 00 20 01 01\n"})
    EXPECT_EQ(hex(Script::fromHex(digits, "").take().cbor()), "46010100200101");
  EXPECT_TRUE(
      isRefused([&] { Script::fromHex("484746010100200101", "").take(); }, "more than two"));
  EXPECT_TRUE(isRefused([&] { Script::fromHex("460", "").take(); }, "even number"));

  Script padded = Script::fromHex("580601010020010100", "").take();
  EXPECT_EQ(hex(padded.cbor()), "580601010020010100");
  EXPECT_TRUE(padded.checkEnd(2, ""));
  EXPECT_FALSE(padded.checkEnd(3, ""));
}

TEST_F(FormatsTest, AnEnvelopeReadsBackWithItsLanguage) {
  std::string text = Script::fromHex("010100200101", "").take().envelope(2);
  EXPECT_TRUE(StringRef(text).contains("\"4746010100200101\""));
  unsigned language = 0;
  EXPECT_EQ(hex(Script::fromEnvelope(text, "", language).take().flat()), "010100200101");
  EXPECT_EQ(language, 2u);
}

// JSON.

TEST_F(FormatsTest, JsonNumbersAreExact) {
  JsonDocument json("[0.1, -25E-2, 1e+19, 1.0, 9223372036854775808]", "");
  ArrayRef<Json> items = json.array(json.root());
  EXPECT_EQ(json.number(items[0]).get_str(), "1/10");
  EXPECT_EQ(json.number(items[1]).get_str(), "-1/4");
  EXPECT_EQ(json.integer(items[2]).get_str(), "10000000000000000000");
  EXPECT_EQ(json.int64(items[3]), 1);
  EXPECT_TRUE(isRefused([&] { json.integer(items[0]); }, "expected an integer"));
  EXPECT_TRUE(isRefused([&] { json.int64(items[4]); }, "fits in 64 bits"));
}

TEST_F(FormatsTest, JsonValuesKnowTheirPlace) {
  JsonDocument json(R"({"a" : [1 , {"b": "\u00e9"} ], "c": 1, "c": 2})", "");
  const Json &inner = json.array(json.get(json.root(), "a"))[1];
  EXPECT_EQ(inner.source.str(), R"({"b": "\u00e9"})");
  EXPECT_EQ(json.string(json.get(inner, "b")).str(), "é");
  EXPECT_EQ(json.diagnose(json.get(inner, "b"), "no").message, "at $.a[1].b: no");
  EXPECT_EQ(json.find(json.root(), "b"), nullptr);
  EXPECT_TRUE(isRefused([&] { json.find(json.root(), "c"); }, "stands twice"));
}

TEST_F(FormatsTest, MalformedJsonIsRefused) {
  for (auto each : {std::pair<std::string, const char *>{"[1", "ends too soon"},
                    {"[1] 2", "not valid JSON"},
                    {"\"\xc0\x80\"", "not valid UTF-8"},
                    {std::string(10'001, '['), "nested more deeply"}})
    EXPECT_TRUE(isRefused([&] { JsonDocument json(each.first, ""); }, each.second));
}

TEST_F(FormatsTest, DataIsReadFromDetailedJson) {
  auto read = [&](StringRef text) { return readDataJson(context, text, "").take(); };
  EXPECT_TRUE(read(R"({"fields": [{"map": [{"v": {"list": []}, "k": {"bytes": "Ff"}}]}],
                       "constructor": 3})")
                  ->equals(data("Constr 3 [Map [(B #ff, List [])]]")));
  EXPECT_TRUE(isRefused([&] { read(R"({"constructor": -1, "fields": []})"); }, "$.constructor"));
  EXPECT_TRUE(isRefused([&] { read(R"({"list": [{"bytes": "f"}]})"); }, "$.list[0].bytes"));
}

// Blueprints.

TEST_F(FormatsTest, SchemasFollowReferencesAndBounds) {
  JsonDocument json(R"({"$ref": "#/definitions/a~1b~01", "definitions": {"a/b~1": {"anyOf": [
      {"dataType": "integer", "minimum": 0, "exclusiveMaximum": 10},
      {"dataType": "constructor", "index": 1, "fields": [{"$ref": "#/definitions/a~1b~01"}]}]}}})",
                    "");
  auto fits = [&](const char *text) { return fitsSchema(json, json.root(), data(text)); };
  EXPECT_TRUE(fits("I 0"));
  EXPECT_TRUE(fits("Constr 1 [Constr 1 [I 9]]"));
  for (const char *text : {"I -1", "I 10", "B #", "Constr 0 [I 0]", "Constr 1 [I 0, I 0]"})
    EXPECT_FALSE(fits(text)) << text;
}

TEST_F(FormatsTest, ABlueprintChangesOnlyWhereItMust) {
  Script identity = Script::fromHex("010100200101", "").take();
  Script failing = Script::fromHex("01010061", "").take();
  auto text = [](const Script &script, const std::string &parameters) {
    return R"({ "validators":[ {"title":"m.v.spend",)" + parameters + R"(  "compiledCode":")" +
           hex(script.cbor()) + R"(","hash":")" + script.hash(2) + R"("} ], "x":1.50})";
  };
  std::string original = text(identity, R"("parameters":[{"title":"a"}, {"title":"b"}],)");
  std::vector<Diagnostic> warnings;
  Blueprint blueprint(original, "", warnings);
  EXPECT_TRUE(warnings.empty());
  EXPECT_EQ(blueprint.ledgerLanguage, 2u);
  EXPECT_EQ(blueprint.write(2), original);

  blueprint.validators[0].script = failing;
  blueprint.validators[0].numApplied = 1;
  EXPECT_EQ(blueprint.write(2), text(failing, R"("parameters":[{"title":"b"}],)"));
  blueprint.validators[0].numApplied = 2;
  EXPECT_EQ(blueprint.write(2), text(failing, ""));
}

TEST_F(FormatsTest, ABlueprintFindsThePurposesOfOneValidatorTogether) {
  std::vector<Diagnostic> warnings;
  Blueprint blueprint(R"({"validators": [
      {"title": "m.v.spend", "compiledCode": "46010100200101", "hash": "00"},
      {"title": "m.v.mint", "compiledCode": "46010100200101"},
      {"title": "m.vv.mint", "compiledCode": "46010100200101"},
      {"title": "m.v.else"}]})",
                      "", warnings);
  EXPECT_EQ(blueprint.find("m.v.mint").size(), 2u);
  EXPECT_EQ(blueprint.find("m.v").size(), 2u);
  EXPECT_EQ(blueprint.find("m").size(), 3u);
  EXPECT_EQ(blueprint.find("m.v.else").size(), 0u);
  ASSERT_EQ(warnings.size(), 1u);
  EXPECT_TRUE(StringRef(warnings[0].message).contains("not the hash of 'm.v.spend'"));
}

} // namespace
} // namespace fir::plutus
