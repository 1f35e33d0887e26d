#include "fir/Pass/PassManager.h"
#include "Testing/Generator.h"
#include "fir/Driver/Driver.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Syntax/Syntax.h"

#include <gtest/gtest.h>

#include <thread>

namespace fir {
namespace {

class PassManagerTest : public testing::Test {
protected:
  PassManagerTest() { registerAllPasses(registry); }

  Pipeline pipeline(StringRef text, Target target = {}) const {
    Pipeline result(registry, target);
    result.append(text).take();
    return result;
  }

  Result<> run(StringRef passes, StringRef program = "let dead : unit = () in 1") {
    Module module = parse(context, program).take();
    return manager.run(pipeline(passes), module);
  }

  PassRegistry registry;
  PassManager manager;
  Context context;
};

struct SizeAnalysis {
  explicit SizeAnalysis(Module &module) : size(sizeOf(module.body)) {}
  size_t size;
  int uses = 0;
};

TEST_F(PassManagerTest, AnalysesLastUntilAChange) {
  std::vector<std::pair<size_t, int>> seen;
  registry.add(PassInfo{"look", "", [&](PassContext &pass) {
                          auto &analysis = pass.get<SizeAnalysis>();
                          seen.emplace_back(analysis.size, ++analysis.uses);
                          return false;
                        }});
  ASSERT_TRUE(run("look,cokc,look,dbe,look"));
  EXPECT_EQ(seen, (decltype(seen){{3, 1}, {3, 2}, {1, 1}}));
}

TEST_F(PassManagerTest, HooksSurroundEachPassAndMaySkipOptionalOnes) {
  struct Recorder : Instrumentation {
    explicit Recorder(std::string &log) : log(log) {}
    bool shouldRun(const PassInfo &pass) override { return pass.name == "cokc"; }
    void beforePass(const PassInfo &pass, PassContext &) override { log += "<" + pass.name; }
    void afterPass(const PassInfo &, PassContext &, bool changed) override {
      log += changed ? "!>" : ">";
    }
    std::string &log;
  };
  std::string log;
  manager.add(std::make_unique<Recorder>(log));
  ASSERT_TRUE(run("dbe,cokc,lower-lets"));
  EXPECT_EQ(log, "<cokc><lower-lets!>");
}

TEST_F(PassManagerTest, OptionsAreTyped) {
  std::string seen;
  auto note = [&](PassContext &pass) {
    const Options &options = pass.options;
    seen += (Twine(options.integer("n")) + (options.flag("on") ? "+" : "-") + options.text("word") +
             " ")
                .str();
    return false;
  };
  registry.add(PassInfo{"note",
                        "",
                        note,
                        {OptionInfo::integer("n", "", 1), OptionInfo::flag("on", ""),
                         OptionInfo::text("word", "", "a")}});
  ASSERT_TRUE(run("note,note{n=2 on word=b}"));
  EXPECT_EQ(seen, "1-a 2+b ");
  EXPECT_FALSE(Pipeline(registry, {}).append("note{on=maybe}"));
}

TEST_F(PassManagerTest, PassesJoinTheLevelsAtNamedPoints) {
  for (const char *name : {"first", "middle", "last"})
    registry.add(PassInfo{name, "", [](PassContext &) { return false; }});
  registry.extend(ExtensionPoint::Start, "first");
  registry.extend(ExtensionPoint::Simplify, "middle");
  registry.extend(ExtensionPoint::End, "last");
  std::string text = pipeline("O2").str();
  EXPECT_TRUE(StringRef(text).starts_with("first,"));
  EXPECT_TRUE(StringRef(text).contains(",middle)"));
  EXPECT_TRUE(StringRef(text).contains(",last,homogenize"));
}

TEST_F(PassManagerTest, APipelineThatIncludesItselfIsRefused) {
  registry.add(PipelineInfo{"again", "", [](const PipelineContext &) { return "dbe,again"; }});
  EXPECT_EQ(Pipeline(registry, {}).append("again").error().blame, Blame::Usage);
}

TEST_F(PassManagerTest, DiagnosticsAreValues) {
  Diagnostic error = run("dbe", "\n  addInteger true").error();
  EXPECT_EQ(error.blame, Blame::Input);
  EXPECT_EQ(std::pair(error.line, error.column), std::pair(2u, 14u));
}

TEST_F(PassManagerTest, ContextsWorkOnSeparateThreads) {
  Pipeline shared = pipeline("O2", {.calculus = Target::Plutus11, .isUntyped = true});
  auto compileAll = [&](std::string &bytes) {
    for (uint64_t seed = 0; seed < 40; ++seed) {
      Context own;
      Module module = generateProgram(own, seed);
      PassManager().run(shared, module).take();
      bytes += plutus::Script::encode(module).take().flat();
    }
  };
  std::string alone;
  compileAll(alone);
  std::string together[4];
  std::vector<std::thread> threads;
  for (std::string &bytes : together)
    threads.emplace_back(compileAll, std::ref(bytes));
  for (std::thread &thread : threads)
    thread.join();
  for (const std::string &bytes : together)
    EXPECT_EQ(bytes, alone);
}

// A pass that the generator never sets off is not being tested by it.
TEST_F(PassManagerTest, GeneratedProgramsMakeEveryPassOfTheLevelsFire) {
  struct Tally : Instrumentation {
    explicit Tally(std::map<std::string, bool> &fired) : fired(fired) {}
    void afterPass(const PassInfo &pass, PassContext &, bool changed) override {
      fired[pass.name] |= changed;
    }
    std::map<std::string, bool> &fired;
  };
  std::map<std::string, bool> fired{{"legalize", true}};
  manager.add(std::make_unique<Tally>(fired));
  for (Target target : {Target(), Target{.calculus = Target::Plutus11, .isUntyped = true}})
    for (uint64_t seed = 0; seed < 300; ++seed) {
      Context own;
      Module module = generateProgram(own, seed);
      ASSERT_TRUE(manager.run(pipeline("O2", target), module));
    }
  EXPECT_GT(fired.size(), 35u);
  for (const auto &[name, hasFired] : fired)
    EXPECT_TRUE(hasFired) << name;
}

} // namespace
} // namespace fir
