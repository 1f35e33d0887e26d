#include "Profile/Profile.h"
#include "Profile/SourceMap.h"
#include "fir/IR/Walk.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include <gtest/gtest.h>

namespace fir {
namespace {

using Names = std::vector<std::string>;

constexpr Loc inProgram{0};
constexpr Loc inF{1};
constexpr Loc inG{2};

Profile profileOf(Profile::Metric metric) { return {{"program", "f", "g"}, metric}; }

TEST(ProfileTest, ChargesEachStepToTheActiveCall) {
  Profile profile = profileOf(Profile::Cpu);
  profile.step(inProgram, 0, 1, 0);
  profile.step(inF, 1, 10, 0);
  profile.step(inG, 2, 100, 0);
  profile.resume(2);
  profile.call(Builtin::AddInteger, 1000, 0);
  profile.resume(1);
  profile.step(inG, 1, 5, 0);
  EXPECT_EQ(profile.asFoldedStacks(), "program 1\n"
                                      "program;f 10\n"
                                      "program;f;addInteger 1000\n"
                                      "program;f;g 100\n"
                                      "program;g 5\n");
}

TEST(ProfileTest, MergesRecursiveCalls) {
  Profile profile = profileOf(Profile::Steps);
  for (size_t depth = 1; depth <= 100; ++depth)
    profile.step(depth % 2 == 1 ? inF : inG, depth, 7, 7);
  EXPECT_EQ(profile.asFoldedStacks(), "program;f 50\nprogram;f;g 50\n");
}

TEST(ProfileTest, CountsOnlyItsMetric) {
  auto run = [](Profile::Metric metric) {
    Profile profile = profileOf(metric);
    profile.startUp(100, 200);
    profile.step(inProgram, 0, 3, 4);
    return profile.asFoldedStacks();
  };
  EXPECT_EQ(run(Profile::Cpu), "program 3\nprogram;(start of the machine) 100\n");
  EXPECT_EQ(run(Profile::Memory), "program 4\nprogram;(start of the machine) 200\n");
  EXPECT_EQ(run(Profile::Steps), "program 1\n");
}

TEST(ProfileTest, SaturatesInsteadOfWrapping) {
  Profile profile = profileOf(Profile::Cpu);
  for (unsigned count = 0; count < 3; ++count)
    profile.step(inProgram, 0, INT64_MAX, 0);
  EXPECT_EQ(profile.asFoldedStacks(), "program 18446744073709551615\n");
}

TEST(ProfileTest, DrawsSharesAndEscapesNames) {
  Profile profile({"program", "<a;b>", "tiny"}, Profile::Cpu);
  profile.step(inProgram, 0, 749'999, 0);
  profile.step(inF, 1, 250'000, 0);
  profile.step(inG, 2, 1, 0);
  std::string svg = profile.asSvg("x&y");
  EXPECT_TRUE(StringRef(svg).contains("x&amp;y: 1000000 CPU"));
  EXPECT_TRUE(StringRef(svg).contains("<title>&lt;a;b&gt;: 250001 CPU, 25.0%</title>"));
  EXPECT_FALSE(StringRef(svg).contains("tiny"));
  EXPECT_TRUE(StringRef(profile.asFoldedStacks()).contains("program;<a,b> 250000\n"));
}

class SourceMapTest : public testing::Test {
protected:
  Module readScript(StringRef body) {
    return parse(context, ("(program 1.1.0 " + body + ")").str(), Syntax::Uplc, "s.uplc").take();
  }

  Result<LabelledProgram> readMap(StringRef text, const Module &module) {
    return attempt([&] {
      return readSourceMap(text, "map.json", module, plutus::Script::encode(module).take());
    });
  }

  /// The name of the function that the one literal of a labelled program is in.
  static std::string functionOfLiteral(const LabelledProgram &program) {
    std::string name;
    walk(program.body, [&](Term *term) {
      if (isa<Literal>(term))
        name = program.names.at(term->loc.offset);
    });
    return name;
  }

  Context context;
  Module script = readScript("[(lam f [f f]) (lam x (con integer 1))]");
  std::string map =
      writeSourceMap(SourceFunctions(script), script, plutus::Script::encode(script).take());
};

TEST_F(SourceMapTest, NamesOnlyFunctions) {
  Module module = parse(context,
                        "let no : unit -> unit = error {unit -> unit} in\n"
                        "let one : unit -> integer = \\u : unit. 1 in\n"
                        "one",
                        Syntax::Fir, "folder/a.fir")
                      .take();
  ASSERT_TRUE(check(module));
  LabelledProgram labelled = SourceFunctions::label(module);
  EXPECT_EQ(labelled.names, (Names{"program", "one (a.fir:2)"}));
  EXPECT_EQ(functionOfLiteral(labelled), "one (a.fir:2)");
}

TEST_F(SourceMapTest, LabelsAScriptThatHasLostItsNames) {
  Module bare = plutus::readFlat(context, plutus::Script::encode(script).take().flat(), "").take();
  LabelledProgram labelled = readMap(map, bare).take();
  EXPECT_EQ(labelled.names, (Names{"program", "f (s.uplc:1)"}));
  EXPECT_EQ(functionOfLiteral(labelled), "f (s.uplc:1)");
}

TEST_F(SourceMapTest, RefusesAMapThatDoesNotFit) {
  auto errorOf = [&](const std::string &text, const Module &module) {
    Result<LabelledProgram> result = readMap(text, module);
    return result ? "" : StringRef(result.error().message).rsplit(": ").second.str();
  };
  std::string head = StringRef(map).split("\"runs\"").first.str();
  EXPECT_EQ(errorOf(map, readScript("(error)")), "this source map is that of another script");
  EXPECT_EQ(errorOf(head + "\"runs\": [0, 1]}", script), "the script has more nodes than these");
  EXPECT_EQ(errorOf(head + "\"runs\": [2, 99]}", script), "there is no such function");
  EXPECT_EQ(errorOf(head + "\"runs\": [-1, 99]}", script), "there is no such function");
  EXPECT_EQ(errorOf("{\"version\": 2}", script), "this source map is of a newer format");
}

} // namespace
} // namespace fir
