#include "Equiv/Session.h"

#include "Support/Limits.h"

namespace fir::equiv {

Session::Session(const Module &before, const Module &after, const Options &options)
    : before(before), after(after), options(options), effort(options.seconds, options.maxWork),
      exprs(*before.context, options.semantics),
      programs{store.compile(before), store.compile(after)},
      signature(exprs, before, after, options), bytesAtStart(exprs.context.arena.bytesUsed()) {
  if (options.onProgress)
    effort.onProgress = [this] { this->options.onProgress(exploration()); };
}

bool Session::isOver() {
  effort.work += std::exchange(exprs.work, 0);
  return difference || effort.isSpent() || isOutOfMemory();
}

bool Session::isOutOfMemory() const {
  return exprs.bytesUsed() + exprs.context.arena.bytesUsed() - bytesAtStart >
         limits::evaluatorBytes;
}

Exploration Session::exploration() const {
  Exploration result{.paths = effort.paths, .seconds = effort.secondsSpent()};
  for (auto [program, branches] : llvm::zip(programs, result.branches))
    branches = {size_t(llvm::count_if(program.branches, std::mem_fn(&Code::isReached))),
                program.branches.size()};
  return result;
}

void Session::learn(const Core &core) {
  std::vector<Fact> members;
  for (uint32_t position : core) {
    members.push_back(facts.all()[position]);
    facts.noteUse(position);
  }
  facts.learnContradiction(members);
}

std::optional<Core> Session::findContradiction() {
  if (facts.all().empty())
    return std::nullopt;
  std::optional<Core> core =
      equiv::findContradiction(encoding(), effort, facts.all(), checkedGroups);
  if (core)
    learn(*core);
  return core;
}

Witness Session::seekDifference(unsigned numExtraArguments) {
  if (std::optional<Core> core = findContradiction())
    return {Witness::Contradictory, *core};
  Witness witness = findWitness(encoding(), effort, random, facts.all(), [&](const Inputs &inputs) {
    return tryInputs(inputs, numExtraArguments);
  });
  if (witness.status == Witness::Contradictory)
    learn(witness.core);
  return witness;
}

bool Session::tryInputs(const Inputs &inputs, unsigned numExtraArguments) {
  constexpr uint64_t workForShrinking = 150'000'000;
  Inputs small = inputs;
  uint64_t workLimit = effort.work + workForShrinking;
  auto differs = [&] {
    if (difference && (effort.work > workLimit || effort.isPastGrace()))
      return false;
    std::optional<Replay> replay = replayOn(small, numExtraArguments);
    if (!replay || !replay->differs)
      return false;
    difference = replay->example;
    numExtraArguments = replay->numExtra;
    return true;
  };
  if (!differs())
    return false;
  small.shrink(differs);
  return true;
}

void Session::keepExample(unsigned numExtraArguments) {
  std::optional<Inputs> last;
  auto remember = [&](const Inputs &inputs) {
    last = inputs;
    return false;
  };
  if (findWitness(encoding(), effort, random, facts.all(), remember).status != Witness::Found)
    return;
  std::optional<Replay> replay = replayOn(*last, numExtraArguments);
  auto isSame = [&](const Example &known) { return known.arguments == replay->example.arguments; };
  if (replay && replay->differs)
    tryInputs(*last, numExtraArguments);
  else if (replay && llvm::none_of(examples, isSame))
    examples.push_back(replay->example);
}

} // namespace fir::equiv
