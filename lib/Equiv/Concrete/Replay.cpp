// Runs both programs on the real evaluators. A difference is reported only if it shows there.

#include "Equiv/Session.h"
#include "Eval/Agreement.h"
#include "fir/IR/Walk.h"
#include "fir/Plutus/Plutus.h"

namespace fir::equiv {
namespace {

/// Over a hundred times what Cardano lets a transaction take.
constexpr uint64_t replaySteps = 20'000'000;

/// A pass can leave lets in erased code, which the CEK machine does not take.
bool isScript(const Module &module) {
  return module.isErased && !anyNode(module.body, llvm::IsaPred<Let, LetRec>);
}

/// Stops a run that outlasts the comparison's time limit, as one with slow built-ins can.
class Deadline final : public RunObserver {
public:
  explicit Deadline(const Effort &effort) : effort(effort) {}

  void step(Loc, size_t, int64_t, int64_t) override {
    if (++steps % 512 == 0 && effort.isPastGrace())
      fail(Blame::Limit, "the time ran out");
  }
  void resume(size_t) override {}
  void call(Builtin, int64_t, int64_t) override {}

private:
  const Effort &effort;
  uint64_t steps = 0;
};

Outcome runOnce(const Module &module, ArrayRef<Term *> args, Semantics semantics,
                RunObserver *observer) {
  if (isScript(module)) {
    Outcome outcome = plutus::execute(
        module, args,
        {.costs = plutus::CostModel(semantics), .maxSteps = replaySteps, .observer = observer});
    // The machine refuses a built-in whose cost is not published.
    if (outcome.status != Outcome::Unsupported)
      return outcome;
  }
  Outcome outcome = evaluate(
      module, args, {.maxSteps = replaySteps, .semantics = semantics, .observer = observer});
  if (module.isErased && outcome.status == Outcome::Stuck)
    outcome.status = Outcome::Failed;
  return outcome;
}

bool takesArgument(const Outcome &outcome) {
  return outcome.status == Outcome::Returned && !StringRef(outcome.text).starts_with("(delay") &&
         !StringRef(outcome.text).starts_with("(con");
}

/// Clears the parts of an outcome that `observes` does not compare.
Outcome observe(Outcome outcome, Options::Observation observes) {
  if (outcome.metOperandCap)
    outcome.status = Outcome::Exhausted;
  outcome.metOperandCap = false;
  if (outcome.status != Outcome::Returned)
    outcome.text.clear();
  if (observes == Options::Behaviour) {
    outcome.text = withoutCode(outcome.text);
    return outcome;
  }
  bool isRefused = observes == Options::ReturningUnit && outcome.status == Outcome::Returned &&
                   outcome.text != "(con unit ())";
  outcome.status = isRefused ? Outcome::Failed : outcome.status;
  outcome.text.clear();
  outcome.logs.clear();
  return outcome;
}

/// Whether the results are different kinds of term, such as a function and a delay.
bool differInKind(const Outcome &before, const Outcome &after) {
  auto kindOf = [](const Outcome &outcome) {
    StringRef head = StringRef(outcome.text).take_until(isspace);
    bool isPlain = head == "(lam" || head == "(delay" || head == "(constr";
    return outcome.status == Outcome::Returned && isPlain ? head : "";
  };
  return !kindOf(before).empty() && !kindOf(after).empty() && kindOf(before) != kindOf(after);
}

} // namespace

bool differOn(const Module &before, const Module &after, Example &example, const Options &options,
              RunObserver *observer) {
  auto &[first, second] = example.outcomes;
  first = runOnce(before, example.terms, options.semantics, observer);
  second = runOnce(after, example.terms, options.semantics, observer);
  Outcome seen[] = {observe(first, options.observes), observe(second, options.observes)};
  if (options.checksOperandCaps && seen[0].status == Outcome::Returned && second.metOperandCap)
    return true;
  if (options.observes == Options::Behaviour && before.isErased && after.isErased &&
      !options.erasedType && differInKind(first, second))
    return true;
  return fir::compare(seen[0], seen[1]) == Agreement::Different &&
         fir::compare(seen[1], seen[0]) == Agreement::Different;
}

std::optional<Session::Replay> Session::replayOn(const Inputs &inputs, unsigned numExtra) {
  constexpr uint64_t workForStarting = 20'000;
  std::optional<Replay> result;
  for (;; ++numExtra) {
    Replay replay{{}, false, numExtra};
    for (const Expr *parameter : signature.parameters(numExtra)) {
      Term *term =
          parameter ? inputs.termFor(parameter) : Builder(*before.context).typeArg(nullptr);
      if (!term)
        return std::nullopt;
      replay.example.terms.push_back(term);
      if (parameter)
        replay.example.arguments.push_back(argumentText(term));
    }
    Deadline deadline(effort);
    replay.differs = differOn(before, after, replay.example, options, &deadline);
    const auto &[first, second] = replay.example.outcomes;
    effort.work +=
        workForStarting + first.steps + second.steps + (first.text.size() + second.text.size()) / 4;
    // Keep adding arguments even if one script has failed: a full list makes a clearer example.
    bool goesOn = takesArgument(first) ? takesArgument(second) || second.status == Outcome::Failed
                                       : takesArgument(second) && first.status == Outcome::Failed;
    if (!result || replay.differs || !result->differs)
      result = std::move(replay);
    if (!signature.isOpenEnded || !goesOn || numExtra >= Signature::maxArguments)
      return result;
  }
}

} // namespace fir::equiv
