// Instrumentation that runs the program around each pass.

#include "Eval/Agreement.h"
#include "Eval/Samples.h"
#include "fir/Pass/Instrumentations.h"
#include "fir/Syntax/Syntax.h"

namespace fir {
namespace {

constexpr unsigned numMadeUpRuns = 16;

class SemanticsVerifier final : public Instrumentation {
public:
  SemanticsVerifier(SemanticsOptions options, raw_ostream &out)
      : options(std::move(options)), out(out) {}

  void beforePipeline(Module &module) override {
    runs = options.runs.empty() ? makeUpRuns(module) : options.runs;
    outcomes = runAll(module);
    undecided.clear();
    auto isFunction = [](Outcome &run) { return run.text == "<function>"; };
    if (module.isTypable ? llvm::any_of(outcomes, isFunction) : llvm::all_of(outcomes, isFunction))
      undecided.emplace_back("the result is a function, and only arguments that are constants can "
                             "be made up; give others with -verify-argument");
  }

  /// `beforePipeline` cannot see the target, so the runs are repeated here if it has other semantics.
  void beforePass(const PassInfo & /*pass*/, PassContext &run) override {
    if (std::exchange(semantics, run.target.semantics()) != run.target.semantics())
      outcomes = runAll(run.module);
  }

  void afterVerifier(const PassInfo &pass, PassContext &run) override {
    std::vector<Outcome> before = std::exchange(outcomes, runAll(run.module));
    if (!pass.keepsBehaviour)
      return;
    for (auto [args, old, now] : llvm::zip(runs, before, outcomes)) {
      Agreement agreement = compare(old, now);
      if (agreement == Agreement::Different)
        fail(Blame::Pass, "pass " + quoted(pass.name) + " changed the program's behaviour" +
                              "\n  arguments:" + describe(args) + "\n  before: " + summarize(old) +
                              "\n  after:  " + summarize(now));
      if (agreement == Agreement::Undecided && undecided.empty())
        undecided.push_back("for pass " + quoted(pass.name) + ": " + reason(old, now));
    }
  }

  void afterPipeline() override {
    for (const std::string &why : undecided)
      out << "warning: -verify-semantics could not decide: " << why << '\n';
  }

private:
  static std::string reason(const Outcome &before, const Outcome &after) {
    for (const Outcome *outcome : {&before, &after})
      if (outcome->status != Outcome::Returned && outcome->status != Outcome::Failed)
        return outcome->text;
    return "the result is now Scott-encoded";
  }

  static std::string describe(ArrayRef<Term *> args) {
    std::string text = args.empty() ? " none" : "";
    for (Term *arg : args)
      text += " " + (asConstant(arg) ? toString(asConstant(arg)).substr(0, 300) : "(...)");
    return text;
  }

  /// The ledger passes up to three Data values. Other scripts mostly take integers.
  static Type guessType(Types &types, size_t run) {
    return types.arrows(
        SmallVector<Type>(1 + run % 3, run % 4 == 3 ? types.integer() : types.data()),
        types.unit());
  }

  static std::vector<std::vector<Term *>> makeUpRuns(Module &module) {
    Builder b(*module.context);
    Random random(1);
    std::vector<std::vector<Term *>> made(numMadeUpRuns);
    for (auto [index, args] : llvm::enumerate(made)) {
      Type type = module.isTypable ? b.types.normal(module.type) : guessType(b.types, index);
      for (; type && type->tag == TypeTag::Arrow && isConstantType(type->parts[0]);
           type = type->parts[1]) {
        const Constant *value = sampleConstant(b.context.constants, type->parts[0], random);
        if (!value)
          break;
        args.push_back(b.literal(value));
      }
    }
    made.resize(made.front().empty() ? 1 : made.size());
    return made;
  }

  std::vector<Outcome> runAll(const Module &module) const {
    std::vector<Outcome> results;
    results.reserve(runs.size());
    for (const std::vector<Term *> &args : runs) {
      Outcome &run = results.emplace_back(
          evaluate(module, args, {.maxSteps = options.maxSteps, .semantics = semantics}));
      // For a script, a type error is one more way to fail.
      if (!module.isTypable && run.status == Outcome::Stuck)
        run.status = Outcome::Failed;
    }
    return results;
  }

  SemanticsOptions options;
  raw_ostream &out;
  Semantics semantics = Target().semantics();
  std::vector<std::vector<Term *>> runs;
  std::vector<Outcome> outcomes;
  std::vector<std::string> undecided;
};

} // namespace

std::unique_ptr<Instrumentation> verifySemantics(SemanticsOptions options, raw_ostream &out) {
  return std::make_unique<SemanticsVerifier>(std::move(options), out);
}

} // namespace fir
