// Alternates between trying to prove the programs equivalent and searching for a difference. Each
// turn gets three times the work of the last.

#include "Equiv/Equiv.h"

#include "Equiv/Proof/Prover.h"
#include "Equiv/Search/Search.h"
#include "Eval/Agreement.h"

namespace fir::equiv {
namespace {

constexpr uint64_t workOfFirstTurn = 1'000'000;
constexpr uint64_t workForExamples = 100'000'000;

class Comparer {
public:
  Comparer(const Module &before, const Module &after, const Options &options)
      : session(before, after, options), search(session), options(options) {}

  Report run() {
    bool isIdentical = !session.signature.areIncompatible &&
                       isSameCode(session.programs[0].root, session.programs[1].root);
    bool canRun = session.signature.obstacle.empty();
    report.obstacle = session.signature.obstacle;
    if (canRun)
      followSamples();
    bool isProved =
        isIdentical || (canRun && !session.difference && (agreeWithoutArguments() || takeTurns()));
    if (isProved && canRun && options.collectsExamples)
      search.runUntil(session.effort.work + workForExamples);

    report.verdict = session.difference ? Report::Different
                     : isProved         ? Report::Equivalent
                                        : Report::Undecided;
    if (report.verdict != Report::Undecided)
      report.obstacle.clear();
    else
      report.stop = canRun ? describeStop() : "there are no arguments to try";
    report.assumptions = assumptions();
    report.exploration = session.exploration();
    report.difference = std::move(session.difference);
    report.examples = std::move(session.examples);
    return std::move(report);
  }

private:
  void followSamples() {
    for (auto [index, terms] : llvm::enumerate(options.samples)) {
      unsigned numExtra = session.signature.isOpenEnded ? terms.size() : 0;
      std::vector<const Expr *> parameters = session.signature.parameters(numExtra);
      std::erase(parameters, nullptr);
      auto values = llvm::make_filter_range(terms, [](Term *term) { return !isa<TypeArg>(term); });
      Inputs sample(session.exprs);
      if (!llvm::all_of_zip(parameters, values, [&](const Expr *parameter, Term *value) {
            return sample.assign(parameter, value);
          }))
        fail(Blame::Input, "sample " + Twine(index + 1) +
                               " does not fit the programs: " + session.signature.describe());
      if (!session.isOver() && !session.tryInputs(sample, numExtra))
        search.follow(sample);
    }
  }

  /// Programs without arguments need only be run, which the real evaluator does far faster.
  bool agreeWithoutArguments() {
    if (!session.signature.parameters(0).empty())
      return false;
    std::optional<Session::Replay> replay = session.replayOn(Inputs(session.exprs), 0);
    if (replay && replay->differs)
      session.tryInputs(Inputs(session.exprs), 0);
    if (!replay || !replay->example.terms.empty())
      return false;
    const auto &[first, second] = replay->example.outcomes;
    bool returnSameData = first.status == Outcome::Returned && first.text == second.text &&
                          !holdsCode(first.text) && !StringRef(first.text).contains("<opaque>");
    bool agree = first.status == second.status && first.logs == second.logs && returnSameData;
    session.effort.paths += agree;
    return agree;
  }

  /// Returns whether a proof was found.
  bool takeTurns() {
    // Indexed by `pairsLoops`. Unrolling the loops is exact, so it is tried before pairing them.
    std::array<bool, 2> isWorthTrying{true, true};
    for (uint64_t work = workOfFirstTurn; !session.isOver();
         work = std::min(work, UINT64_MAX / 16) * 3) {
      for (bool pairsLoops : {false, true}) {
        if (!isWorthTrying[pairsLoops] || session.isOver())
          continue;
        Proof proof = Prover(session, pairsLoops, work).run();
        if (proof.status == Proof::Complete) {
          report.isVacuous = !proof.hasReturned;
          if (!report.isVacuous || !proof.hasMisusedArgument || !session.signature.isOpenEnded)
            return true;
          report.obstacle = "the scripts always fail on Data, and seem to take something else; see "
                            "-argument-type";
          return false;
        }
        report.obstacle = proof.obstacle;
        isWorthTrying[pairsLoops] = proof.status == Proof::Unfinished;
        if (proof.status == Proof::Stuck && !proof.hasMetLoop && !pairsLoops)
          isWorthTrying[true] = false;
      }
      search.runUntil(session.effort.work + 3 * work);
      if (search.isExhausted() && !isWorthTrying[false] && !isWorthTrying[true])
        break;
    }
    return false;
  }

  std::string describeStop() const {
    return session.effort.isOutOfWork()   ? "the limit on steps was reached"
           : session.effort.isOutOfTime() ? "the time ran out"
           : session.isOutOfMemory()      ? "the limit of 1 GiB of memory was reached"
                                          : "it found nothing more to try";
  }

  std::vector<std::string> assumptions() const {
    std::vector<std::string> all{session.signature.describe()};
    if (options.observes != Options::Behaviour)
      all.emplace_back(
          options.observes == Options::Returning
              ? "only acceptance counts, which is returning any value, as in Plutus V1 and V2"
              : "only acceptance counts, which is returning unit, as in Plutus V3");
    if (options.semantics != Semantics::E)
      all.push_back(std::string("the built-ins have the meanings of variant ") +
                    "ABCDE"[unsigned(options.semantics)]);
    if (session.hasDecodedResult)
      all.emplace_back("a datatype's value is the same as its Scott encoding");
    all.emplace_back(options.checksOperandCaps
                         ? "the budget does not run out, and the first program meets no operand cap"
                         : "no budget or operand cap is exceeded");
    return all;
  }

  Session session;
  Search search;
  const Options &options;
  Report report;
};

} // namespace

Report compare(const Module &before, const Module &after, const Options &options) {
  return Comparer(before, after, options).run();
}

} // namespace fir::equiv
