#include "Testing/Judging/Compilation.h"

namespace fir {
namespace {

void addMembers(ArrayRef<Pipeline::Step> steps, PassList &members) {
  for (const Pipeline::Step &step : steps) {
    if (step.pass && !llvm::is_contained(members, step.pass))
      members.push_back(step.pass);
    addMembers(step.body, members);
  }
}

} // namespace

Pipeline emptyPipeline(const PassRegistry &registry, Target target, bool isOfScript) {
  return isOfScript ? Pipeline::forScript(registry, target) : Pipeline(registry, target);
}

Target withoutLanguage(Target target) {
  target.ledgerLanguage = Target().ledgerLanguage;
  target.knowsLedgerLanguage = false;
  return target;
}

Compilation::Compilation(const PassRegistry &registry, Target target, StringRef passes,
                         bool isOfScript)
    : passes(passes), isOfScript(isOfScript),
      pipeline(emptyPipeline(registry, target, isOfScript)) {
  pipeline.append(passes).take();
  if (target.isUntyped && !isLevel())
    pipeline.append("lower-all").take();
  if (target.isUntyped && !pipeline.erasesTypes())
    pipeline.append("erase").take();
  addMembers(pipeline.steps(), members);
}

bool Compilation::isLevel() const { return llvm::is_contained({"O0", "O1", "O2", "Os"}, passes); }

/// `-pack` is meant to come last. It passes arguments in tuples, and each later `-flatten` or
/// `-lower-sums` makes those dearer.
unsigned Compilation::stepTolerance() const {
  unsigned tolerance = 1;
  bool isPacked = false;
  for (const Pipeline::Step &step : pipeline.steps()) {
    StringRef name = step.pass ? StringRef(step.pass->name) : "";
    if (isPacked && (name == "flatten" || name == "lower-sums"))
      tolerance = std::min(2 * tolerance, 16U);
    isPacked |= name == "pack";
  }
  return isLevel() ? 1 : tolerance;
}

/// `-flatten` adds lets that no growth limit counts, since `-forward` is expected to remove them. A
/// pipeline that leaves them in gets twice the room.
unsigned Compilation::sizeTolerance() const {
  bool hasNames = false;
  for (const Pipeline::Step &step : pipeline.steps())
    if (step.pass && (step.pass->name == "flatten" || step.pass->name == "forward"))
      hasNames = step.pass->name == "flatten";
  return isLevel() ? 1 : stepTolerance() * (hasNames ? 2 : 1);
}

std::vector<std::string> Compilation::flags() const {
  constexpr const char *calculi[] = {"system-f", "plutus-1.0", "plutus-1.1"};
  const Target &target = pipeline.target();
  std::vector<std::string> words{"-passes=" + passes,
                                 std::string("-target=") + calculi[target.calculus]};
  if (target.protocol != Target().protocol)
    words.push_back("-protocol=" + std::to_string(target.protocol));
  if (isOfScript && !isLevel())
    words.emplace_back("-auto-lift=false");
  if (isOfScript && target.knowsLedgerLanguage)
    words.push_back("-ledger-language=v" + std::to_string(target.ledgerLanguage));
  if (target.isUntyped)
    words.emplace_back("-emit=uplc");
  return words;
}

} // namespace fir
