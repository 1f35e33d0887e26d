#include "Programs.h"
#include "Support/Utf8.h"
#include "Syntax/Lexer.h"
#include "Syntax/Output.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/MemoryBuffer.h"

namespace fir {
namespace {

class SyntaxTest : public ProgramTest {
protected:
  /// The tokens' texts, each followed by a bar.
  std::string tokens(StringRef text, bool isClassic = false, bool takesForeignNames = false) {
    Lexer lexer(context, context.addSource("", llvm::MemoryBuffer::getMemBufferCopy(text)),
                isClassic);
    lexer.takesForeignNames = takesForeignNames;
    std::string all;
    for (Token token = lexer.next(); token.kind != Tok::End; token = lexer.next())
      all += token.text.str() + "|";
    return all;
  }

  Diagnostic refusal(StringRef text, Syntax syntax = Syntax::Fir) {
    Result<Module> result = parse(context, text, syntax);
    return result ? Diagnostic{Blame::Input, "accepted"} : result.error();
  }
};

TEST_F(SyntaxTest, ATokenIsAsLongAsItCanBe) {
  EXPECT_EQ(tokens("a->b::c=>d:e=f"), "a|->|b|::|c|=>|d|:|e|=|f|");
  EXPECT_EQ(tokens("12 -3 0x0a #ff 7)"), "12|-3|0x0a|#ff|7|)|");
  EXPECT_EQ(tokens("x--y\n1--2\nné λz"), "x|1|né|λ|z|");
}

TEST_F(SyntaxTest, SpacingDoesNotChangeWhatABindingMeans) {
  for (std::string colon : {" : ", ":", " :", "\n: "}) {
    read("let x : unit = () in let x" + colon + "bool = true; y" + colon + "unit = x in y");
    EXPECT_EQ(module.type, context.types.unit());
    EXPECT_EQ(refusal("let x" + colon + "unit = x in x").notes.size(), 1u);
  }
}

TEST_F(SyntaxTest, NamesThatStartAndEndAlikeStayApart) {
  std::vector<std::string> texts{"", "a", "aa", "a1a", "a2a", "a01", "a1", "a001", "a1001"};
  for (const std::string &text : texts)
    for (const std::string &other : texts) {
      EXPECT_EQ(context.name(text).str(), text);
      EXPECT_EQ(context.name(text) == context.name(other), text == other);
    }
}

TEST(OutputTest, GivesExactlyWhatWasWritten) {
  Output out;
  out.number(INT64_MIN);
  out.repeat(10'000, ' ');
  out.name("let", /*isClassic=*/false);
  (out << "").name("let", /*isClassic=*/true);
  out.name("a`b", /*isClassic=*/true);
  EXPECT_EQ(out.take(), "-9223372036854775808" + std::string(10'000, ' ') + "`let`let`a``b`");
  EXPECT_EQ(out.take(), "");
}

TEST_F(SyntaxTest, OnlyUntypedTextHasDotsInNames) {
  EXPECT_EQ(tokens("x-1 List.map", true), "x-1|List|.|map|");
  EXPECT_EQ(tokens("x-1 List$.map 1.1.0", true, true), "x-1|List$.map|1|.|1|.|0|");
}

TEST_F(SyntaxTest, AnErrorHasItsLineAndItsColumnInCharacters) {
  Diagnostic error = refusal("\\é : integer.\n  addInteger é 12ab");
  EXPECT_EQ(error.message, "a number must be decimal digits alone");
  EXPECT_EQ(std::pair(error.line, error.column), std::pair(2u, 18u));
}

TEST_F(SyntaxTest, OneRunReportsEachUnknownNameOnce) {
  Diagnostic error = refusal("addInteger first (addInteger second first)");
  EXPECT_NE(error.message.find("'first'"), std::string::npos);
  ASSERT_EQ(error.further.size(), 1u);
  EXPECT_NE(error.further[0].message.find("'second'"), std::string::npos);
}

TEST_F(SyntaxTest, TheBindingsOfOneLetDoNotSeeEachOther) {
  read("let x : integer = 1 in let x : bool = true; y : integer = x in y");
  EXPECT_EQ(asVar(value("y"))->type, context.types.integer());
  EXPECT_EQ(refusal("let x : integer = 1; x : integer = 2 in x").message,
            "'x' is bound twice in this 'let'");
}

TEST_F(SyntaxTest, ABuiltInTypeCanBeShadowedAndComesBack) {
  read(
      R"(let f : forall integer. integer -> integer = /\integer. \x : integer. x in f {integer} 1)");
  EXPECT_EQ(module.type, context.types.integer());
  EXPECT_EQ(var("f")->type->parts[0]->parts[0]->tag, TypeTag::Bound);
}

TEST_F(SyntaxTest, AMisspeltTypeSuggestsTheUsersOwnBeforeABuiltInOne) {
  EXPECT_EQ(refusal(R"(/\List. \x : ist. x)").message, "unknown type 'ist'; did you mean 'List'?");
  EXPECT_EQ(refusal(R"(\x : ist. x)").message, "unknown type 'ist'; did you mean 'list'?");
}

TEST_F(SyntaxTest, ClassicNamesWithOtherUniquesAreOtherVariables) {
  auto *outer = cast<Lam>(read("(lam x-1 (lam x-2 x-1))", Syntax::Uplc));
  EXPECT_EQ(asVar(bodyOf(outer->body)), outer->param);
  EXPECT_EQ(outer->param->name.str(), "x");
}

TEST_F(SyntaxTest, ThePrinterRenamesOnlyABinderThatWouldCapture) {
  Builder b(context);
  Var *outer = b.newVar("x", context.types.unit());
  Var *inner = b.newVar(outer);
  EXPECT_EQ(print({&context, b.lam({outer, inner}, b.ref(inner))}).take(),
            "\\(x : unit) (x : unit). x\n");
  EXPECT_EQ(print({&context, b.lam({outer, inner}, b.ref(outer))}).take(),
            "\\(x : unit) (x_1 : unit). x\n");
}

TEST_F(SyntaxTest, NamesAreEqualOnlyIfTheirTextsAre) {
  // Each length takes its own way through the hash and the comparison.
  std::vector<std::string> texts{""};
  for (size_t length = 1; length <= 20; ++length)
    for (size_t at = 0; at < length; ++at)
      for (char odd : {'b', '0', '7'})
        texts.push_back(std::string(length, 'a').replace(at, 1, 1, odd));
  for (int serial = 0; serial < 3000; ++serial)
    texts.push_back("x" + std::to_string(serial));
  llvm::DenseSet<unsigned> ids;
  for (const std::string &text : texts)
    ids.insert(context.name(text).id());
  EXPECT_EQ(ids.size(), texts.size());
  for (const std::string &text : texts) {
    EXPECT_EQ(context.name(text).str(), text);
    EXPECT_TRUE(ids.contains(context.name(text).id()));
  }
}

TEST_F(SyntaxTest, AnInvalidByteIsFoundAtAnyPlace) {
  for (size_t at = 0; at < 70; ++at)
    EXPECT_EQ(validUtf8Prefix(std::string(70, 'a').replace(at, 1, 1, '\xFF')), at);
  EXPECT_TRUE(isValidUtf8(std::string(31, 'a') + "é" + std::string(40, 'a')));
}

} // namespace
} // namespace fir
