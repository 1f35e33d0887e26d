#include "fir/Pass/PassManager.h"
#include "Testing/Generator.h"
#include "fir/Analysis/Allowance.h"
#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"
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

TEST_F(PassManagerTest, APassMayKeepAnAnalysisAcrossItsChange) {
  std::vector<int> uses;
  auto add = [&](const char *name, bool keeps) {
    registry.add(PassInfo{name, "", [&uses, keeps](PassContext &pass) {
                            uses.push_back(++pass.get<SizeAnalysis>().uses);
                            if (keeps)
                              pass.keep<SizeAnalysis>();
                            return true;
                          }});
  };
  add("keeps", true);
  add("drops", false);
  ASSERT_TRUE(run("keeps,drops,keeps"));
  EXPECT_EQ(uses, (std::vector{1, 2, 1}));
}

TEST_F(PassManagerTest, OnlyAStatelessPassIsSparedAProgramThatItHasLeftAlone) {
  int runs = 0;
  PassInfo look{"stateless", "", [&](PassContext &) { return ++runs == 0; }};
  registry.addTrusted(look);
  look.name = "stateful";
  look.isTrusted = true;
  registry.add(look);
  // The inner loop changes the program once, so the outer loop runs it a second time.
  ASSERT_TRUE(run("fixpoint(fixpoint(dbe,stateless))"));
  EXPECT_EQ(std::exchange(runs, 0), 1);
  ASSERT_TRUE(run("fixpoint(fixpoint(dbe,stateful))"));
  EXPECT_EQ(runs, 2);
}

TEST_F(PassManagerTest, VariablesAreReplacedOnlyIfTheCallerAndAllPassesAllowIt) {
  PassInfo stateful{"stateful", "", [](PassContext &) { return false; }};
  stateful.isTrusted = true;
  registry.add(stateful);
  auto keepsParameter = [&](StringRef passes, bool compacts) {
    // Flattening this allocates more than reading it did.
    std::string program = "\\n : integer. ";
    for (int depth = 0; depth < 500; ++depth)
      program += "addInteger n (";
    Context own;
    Module module = parse(own, program + "n" + std::string(500, ')')).take();
    Var *param = cast<Lam>(module.body)->param;
    manager.compacts = compacts;
    manager.run(pipeline(passes), module).take();
    return cast<Lam>(module.body)->param == param;
  };
  EXPECT_FALSE(keepsParameter("fixpoint(flatten,dbe)", true));
  EXPECT_TRUE(keepsParameter("fixpoint(flatten,dbe)", false));
  EXPECT_TRUE(keepsParameter("stateful,fixpoint(flatten,dbe)", true));
}

TEST_F(PassManagerTest, BetaKeepsTheNodeOfACallThatItLeavesAlone) {
  Module module = parse(context, "[(con integer 0) (con integer 1)]", Syntax::Uplc).take();
  Term *call = module.body;
  Pipeline passes = Pipeline::forScript(registry, {});
  passes.append("beta").take();
  manager.run(passes, module).take();
  EXPECT_EQ(module.body, call);
}

TEST_F(PassManagerTest, CompactingDropsAnAnalysisThatAHookAskedFor) {
  struct Curious : Instrumentation {
    void afterVerifier(const PassInfo &, PassContext &run) override {
      run.get<OccurrenceAnalysis>();
    }
  };
  std::vector<size_t> counts;
  registry.addTrusted(PassInfo{"waste", "", [&](PassContext &pass) {
                                 Var *param = cast<Lam>(pass.module.body)->param;
                                 counts.push_back(pass.get<OccurrenceAnalysis>().of(param).count);
                                 pass.context.arena.allocate(pass.context.arena.bytesUsed());
                                 return true;
                               }});
  manager.add(std::make_unique<Curious>());
  manager.compacts = true;
  ASSERT_TRUE(run("fixpoint{max=3}(waste)", "\\x : unit. x"));
  EXPECT_EQ(counts, (std::vector<size_t>{1, 1, 1}));
}

TEST_F(PassManagerTest, CompactingDoesNotChangeTheOutput) {
  auto optimize = [&](uint64_t seed, bool compacts) {
    Context own;
    Module module = generateProgram(own, seed);
    manager.compacts = compacts;
    manager.run(pipeline("optimize"), module).take();
    return print(module).take();
  };
  for (uint64_t seed = 0; seed < 50; ++seed)
    EXPECT_EQ(optimize(seed, true), optimize(seed, false)) << seed;
}

TEST_F(PassManagerTest, BlamesThePassThatSharesATerm) {
  registry.add(PassInfo{"share-operand", "", [](PassContext &pass) {
                          MutableArrayRef<Term *> args = cast<Apply>(pass.module.body)->args();
                          args[1] = args[0];
                          return true;
                        }});
  for (StringRef passes : {"share-operand,dbe", "erase,share-operand,dbe"})
    for (StringRef program : {"addInteger 1 2", "addInteger (addInteger 1 2) 3"}) {
      Result<> result = run(passes, program);
      ASSERT_FALSE(result);
      EXPECT_EQ(result.error().message, "pass 'share-operand' broke the IR: a term stands in two "
                                        "places; copy terms with 'clone'");
    }
}

TEST_F(PassManagerTest, AFrontEndMayShareATerm) {
  Builder b(context);
  Term *one = b.integer(1);
  Module module{&context, b.call(Builtin::AddInteger, {}, {one, one})};
  registry.add(PassInfo{"nothing", "", [](PassContext &) { return true; }});
  EXPECT_TRUE(manager.run(pipeline("nothing"), module));
}

TEST_F(PassManagerTest, ReadingStaleEffectsIsAnError) {
  bool revises = false;
  registry.add(PassInfo{"move", "", [&](PassContext &pass) {
                          auto &effects = pass.get<EffectAnalysis>();
                          auto *let = cast<Let>(pass.module.body);
                          cast<Apply>(let->body)->args()[0] = let->binding.value;
                          if (revises)
                            effects.set(let->body, effects.of(let));
                          pass.module.body = let->body;
                          return effects.of(let->body).mayLog();
                        }});
  auto move = [&] {
    Module module =
        parse(context, "let x : integer = trace {integer} \"a\" 1 in addInteger x 1").take();
    module.auditsEffects = true;
    return manager.run(pipeline("move"), module);
  };
  Result<> stale = move();
  ASSERT_FALSE(stale);
  EXPECT_TRUE(
      StringRef(stale.error().message).starts_with("pass 'move' failed: it read the effects"));
  revises = true;
  EXPECT_TRUE(move());
}

TEST_F(PassManagerTest, OneAllowanceServesAllRounds) {
  int doublings = 0;
  registry.add(PassInfo{"double", "", [&](PassContext &pass) {
                          Term *&body = pass.module.body;
                          if (!pass.get<Allowance>().spend(body))
                            return false;
                          ++doublings;
                          body = Builder(context).call(Builtin::AddInteger, {},
                                                       {body, clone(context, body)});
                          return true;
                        }});
  ASSERT_TRUE(run("fixpoint{max=20}(double)", "1"));
  EXPECT_EQ(doublings, 6);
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
  EXPECT_TRUE(StringRef(text).contains(",last,lower-rec-terms"));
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
  Pipeline levels[] = {pipeline("O2"),
                       pipeline("O2", {.calculus = Target::Plutus11, .isUntyped = true})};
  auto hasFired = [](const auto &entry) { return entry.second; };
  for (unsigned seed = 0; seed < 3000 && (seed == 0 || !llvm::all_of(fired, hasFired)); ++seed)
    for (const Pipeline &level : levels) {
      Context own;
      Module module =
          generateProgram(own, SmallSeed{seed, seed % SmallSeed::firstExpression}.number());
      ASSERT_TRUE(manager.run(level, module));
    }
  EXPECT_GT(fired.size(), 35u);
  for (const auto &entry : fired)
    EXPECT_TRUE(hasFired(entry)) << entry.first;
}

} // namespace
} // namespace fir
