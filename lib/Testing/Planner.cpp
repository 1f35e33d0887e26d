#include "Testing/Planner.h"

#include "Testing/Signatures.h"

namespace fir {
namespace {

constexpr Target script{.calculus = Target::Plutus11, .isUntyped = true};

/// The usual target for scripts is here twice, since most code is compiled for it.
constexpr Target targets[] = {
    {},
    {.calculus = Target::Plutus11},
    {.calculus = Target::Plutus10, .isUntyped = true},
    {.calculus = Target::Plutus11, .protocol = 10, .isUntyped = true},
    script,
    script,
};

#define FIR_ERASED "homogenize,lower-rec-data{encoding=sop},lower-data{encoding=sop},erase"

/// The forms in which a pass meets a program: flattened, simplified, erased, or lowered.
constexpr StringRef openings[] = {
    "flatten",
    "beta,flatten",
    "beta,flatten,inline,beta,cokc,builtin-to-case",
    "homogenize,match-to-case",
    "homogenize,match-to-case,beta,flatten,inline,beta,builtin-to-case,beta,flatten",
    "homogenize,thunk-rec,lower-lazy,lower-rec-data,lower-data,beta",
    "lower-all",
    "homogenize,lower-rec-data{encoding=sop,unbox},lower-data{encoding=sop,unbox},erase",
    FIR_ERASED ",thunk-rec,lower-lazy,beta,flatten",
    FIR_ERASED ",thunk-rec,lower-lazy,beta,flatten,inline,beta,builtin-to-case,beta,flatten",
};

#undef FIR_ERASED

bool canTake(const Target &target, const Module &program) {
  bool fits = true;
  walk(program.body, [&](Term *term) {
    if (auto *builtin = dyn_cast<BuiltinRef>(term))
      fits &= target.has(builtin->builtin());
    else if (const Constant *constant = asConstant(term))
      fits &= target.protocol >= 11 || !needsProtocol11(constant->type());
  });
  return fits;
}

Target pickTarget(const Module &program, Random &random) {
  Target target = random.pick(targets);
  return canTake(target, program) ? target : script;
}

} // namespace

const Compilation &Planner::cached(const Target &target, StringRef passes) {
  std::string key = {char(target.calculus), char(target.protocol), char(target.isUntyped)};
  return known.try_emplace(key + passes.str(), registry, target, passes).first->second;
}

SmallVector<const Compilation *> Planner::levels(const Module &program, Random &random,
                                                 size_t count) {
  SmallVector<const Compilation *> chosen;
  while (chosen.size() < count) {
    StringRef level = random.pick(std::array{"O0", "O1", "O2", "O2", "O2", "O2", "Os", "Os",
                                             "optimize", "optimize", "optimize{goal=size}"});
    const Compilation *next = &cached(pickTarget(program, random), level);
    if (!llvm::is_contained(chosen, next))
      chosen.push_back(next);
  }
  return chosen;
}

std::string Planner::withRandomOptions(const PassInfo &pass, Random &random) {
  std::string options;
  for (const OptionInfo &option : pass.options) {
    if (option.sort == OptionInfo::Text || random.oneIn(2))
      continue;
    std::string value = option.choices.empty()
                            ? std::to_string(random.pick(std::array{0, 2, 3, 50, 1000}))
                            : random.pick(option.choices);
    // That scheme is for evaluation by need, which is another semantics.
    if (value != "lazy")
      options += (options.empty() ? "" : ",") + option.name + "=" + value;
  }
  return options.empty() ? pass.name : pass.name + "{" + options + "}";
}

Compilation Planner::randomPipeline(const Module &program, Random &random) {
  Target target = pickTarget(program, random);
  target.isUntyped = false;
  Pipeline pipeline(registry, target);
  pipeline.append(random.oneIn(3) ? "" : random.pick(openings)).take();
  Features features = pipeline.check(featuresOf(program)).take();
  std::string text = pipeline.str();
  auto append = [&](const std::string &step) {
    Pipeline next(registry, target);
    next.append(step).take();
    if (Result<Features> left = next.check(features)) {
      features = *left;
      text += (text.empty() ? "" : ",") + step;
    }
  };
  const auto &passes = registry.passes();
  for (size_t left = 2 + random.below(12); left > 0; --left) {
    const PassInfo &pass =
        std::next(passes.begin(), ptrdiff_t(random.below(passes.size())))->second;
    if (pass.keepsBehaviour && pass.name != "legalize")
      append(withRandomOptions(pass, random));
  }
  // The named pipelines that are no level, such as one that leaves the program typed.
  const auto &named = registry.pipelines();
  const PipelineInfo &last =
      std::next(named.begin(), ptrdiff_t(random.below(named.size())))->second;
  const Compilation &whole = cached(target, last.name);
  if (random.oneIn(2) && !whole.isLevel() && features & Feature::Types &&
      llvm::all_of(whole.members, [](const PassInfo *pass) { return pass->keepsBehaviour; }))
    append(last.name);
  return {registry, target, text};
}

const Compilation *Planner::focused(const Module &program, StringRef passes, bool isAlone,
                                    Random &random) {
  // Only a script has a cost in CPU.
  Target target = random.oneIn(8) ? script : random.oneIn(2) ? targets[0] : targets[1];
  size_t first = random.below(std::size(openings));
  Features features = featuresOf(program);
  for (size_t tries = isAlone ? 0 : 1; tries <= std::size(openings) + 1; ++tries) {
    bool hasOpening = tries > 0 && tries <= std::size(openings);
    const Compilation &compilation = cached(
        target, hasOpening ? (openings[(first + tries) % std::size(openings)] + "," + passes).str()
                           : passes.str());
    if (compilation.pipeline.check(features))
      return &compilation;
  }
  return nullptr;
}

} // namespace fir
