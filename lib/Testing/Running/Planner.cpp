#include "Testing/Running/Planner.h"

#include "Testing/Sampling/Signatures.h"

namespace fir {
namespace {

constexpr Target scriptTarget{.calculus = Target::Plutus11, .isUntyped = true};

/// The usual target for scripts is here twice, since most code is compiled for it.
constexpr Target targets[] = {
    {},
    {.calculus = Target::Plutus11},
    {.calculus = Target::Plutus10, .isUntyped = true},
    {.calculus = Target::Plutus11, .protocol = 10, .isUntyped = true},
    scriptTarget,
    scriptTarget,
};

#define FIR_ERASED "homogenize,lower-rec-data{encoding=sop},lower-data{encoding=sop},erase"

/// Starts of pipelines, which bring a program into the forms that a pass meets in practice:
/// flattened, simplified, erased or lowered.
constexpr StringRef programPrefixes[] = {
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

/// The same for a script: they introduce lets, infer facts, lift it, or turn choices into `case`.
constexpr StringRef scriptPrefixes[] = {
    "beta,flatten",
    "beta,flatten,infer",
    "lift",
    "lift",
    "lift,fold,builtin-to-case,beta,flatten,infer",
    "lift,fold,builtin-to-case,beta,flatten,inline,beta,lift",
};

ArrayRef<StringRef> prefixesFor(const Subject &subject) {
  return subject.isScript() ? ArrayRef(scriptPrefixes) : ArrayRef(programPrefixes);
}

bool canTake(const Target &target, const Module &program) {
  return !anyNode(program.body, [&](Term *term) {
    if (auto *builtin = dyn_cast<BuiltinRef>(term))
      return !target.has(builtin->builtin());
    return target.protocol < 11 && isa<Literal>(term) && needsProtocol11(asConstant(term)->type());
  });
}

Target pickScriptTarget(Target ledger, const Module &source, Random &random) {
  bool allowsSums = ledger.ledgerLanguage >= 3 || ledger.protocol >= 11;
  // Seldom pick 1.0 for a script with sums, which would often be refused and test nothing.
  ledger.calculus =
      !allowsSums || random.oneIn(source.allowsSums ? 10 : 3) ? Target::Plutus10 : Target::Plutus11;
  // Before protocol 11 the passes must know the language, since it limits what the output may use.
  return ledger.protocol >= 11 && random.oneIn(3) ? withoutLanguage(ledger) : ledger;
}

Target pickTarget(const Subject &subject, Random &random) {
  if (subject.isScript())
    return pickScriptTarget(*subject.ledger, subject.program, random);
  Target target = random.pick(targets);
  return canTake(target, subject.program) ? target : scriptTarget;
}

} // namespace

const Compilation &Planner::cached(const Target &target, StringRef passes, bool isOfScript) {
  std::string key = {char(target.calculus),
                     char(target.protocol),
                     char(target.isUntyped),
                     char(target.ledgerLanguage),
                     char(target.knowsLedgerLanguage),
                     char(isOfScript)};
  return known.try_emplace(key + passes.str(), registry, target, passes, isOfScript).first->second;
}

SmallVector<const Compilation *> Planner::levels(const Subject &subject, Random &random,
                                                 size_t count) {
  SmallVector<const Compilation *> chosen;
  while (chosen.size() < count) {
    StringRef level = random.pick(std::array{"O0", "O1", "O2", "O2", "O2", "O2", "Os", "Os",
                                             "optimize", "optimize", "optimize{goal=size}"});
    const Compilation *next =
        &cached(pickTarget(subject, random), registry.withOwnNames(level), subject.isScript());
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
    // The `lazy` encoding is only right under evaluation by need, and the judges evaluate strictly.
    if (value != "lazy")
      options += (options.empty() ? "" : ",") + option.name + "=" + value;
  }
  return options.empty() ? pass.name : pass.name + "{" + options + "}";
}

Compilation Planner::randomPipeline(const Subject &subject, Random &random) {
  Target target = pickTarget(subject, random);
  bool isScript = target.isUntyped = subject.isScript();
  Pipeline pipeline = emptyPipeline(registry, target, isScript);
  pipeline.append(random.oneIn(3) ? "" : registry.withOwnNames(random.pick(prefixesFor(subject))))
      .take();
  Features features = pipeline.check(featuresOf(subject.program)).take();
  std::string text = pipeline.str();
  auto append = [&](const std::string &step) {
    Pipeline next = emptyPipeline(registry, target, isScript);
    next.append(step).take();
    if (Result<Features> left = next.check(features)) {
      features = *left;
      text += (text.empty() ? "" : ",") + step;
    }
  };
  const auto &passes = registry.passes();
  // A long pipeline has no lowering passes, since they remove what most other passes look for.
  bool isLong = random.oneIn(2);
  for (size_t left = isLong ? 50 : 2 + random.below(12); left > 0; --left) {
    const PassInfo &pass =
        std::next(passes.begin(), ptrdiff_t(random.below(passes.size())))->second;
    if (pass.keepsBehaviour && pass.name != "legalize" && !(isLong && pass.isRequired))
      append(withRandomOptions(pass, random));
    // Most passes need the facts from `infer` to change a script.
    if (isScript && random.oneIn(4))
      append(registry.withOwnNames("infer"));
  }
  // Sometimes end with a named pipeline other than an `-O` level, such as `optimize`.
  const auto &named = registry.pipelines();
  const PipelineInfo &last =
      std::next(named.begin(), ptrdiff_t(random.below(named.size())))->second;
  const Compilation &whole = cached(target, last.name, isScript);
  if (random.oneIn(2) && !whole.isLevel() && features & Feature::Types &&
      llvm::all_of(whole.members, [](const PassInfo *pass) { return pass->keepsBehaviour; }))
    append(last.name);
  return {registry, target, text, isScript};
}

const Compilation *Planner::focused(const Subject &subject, StringRef passes, bool isAlone,
                                    Random &random) {
  // Some programs are compiled to scripts, since only those have a CPU cost to check.
  Target target = subject.isScript() ? pickTarget(subject, random)
                  : random.oneIn(8)  ? scriptTarget
                  : random.oneIn(2)  ? targets[0]
                                     : targets[1];
  ArrayRef<StringRef> prefixes = prefixesFor(subject);
  size_t first = random.below(prefixes.size());
  Features features = featuresOf(subject.program);
  for (size_t tries = isAlone ? 0 : 1; tries <= prefixes.size() + 1; ++tries) {
    bool hasPrefix = tries > 0 && tries <= prefixes.size();
    const Compilation &compilation =
        cached(target,
               hasPrefix ? registry.withOwnNames(prefixes[(first + tries) % prefixes.size()]) +
                               "," + passes.str()
                         : passes.str(),
               subject.isScript());
    if (compilation.pipeline.check(features))
      return &compilation;
  }
  return nullptr;
}

} // namespace fir
