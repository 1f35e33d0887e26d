#include "Testing/Compilation.h"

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

Compilation::Compilation(const PassRegistry &registry, Target target, StringRef passes)
    : passes(passes), pipeline(registry, target) {
  pipeline.append(passes).take();
  if (target.isUntyped && !isLevel())
    pipeline.append("lower-all").take();
  if (target.isUntyped && !pipeline.erasesTypes())
    pipeline.append("erase").take();
  addMembers(pipeline.steps(), members);
}

bool Compilation::isLevel() const { return llvm::is_contained({"O0", "O1", "O2", "Os"}, passes); }

std::vector<std::string> Compilation::flags() const {
  constexpr const char *calculi[] = {"system-f", "plutus-1.0", "plutus-1.1"};
  const Target &target = pipeline.target();
  std::vector<std::string> words{"-passes=" + passes,
                                 std::string("-target=") + calculi[target.calculus]};
  if (target.protocol != Target().protocol)
    words.push_back("-protocol=" + std::to_string(target.protocol));
  if (target.isUntyped)
    words.emplace_back("-emit=uplc");
  return words;
}

} // namespace fir
