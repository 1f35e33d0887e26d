#include "Driver/Opt/OptOptions.h"

#include "Driver/Opt/Reproducer.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

constexpr StringRef calculusNames[] = {"system-f", "plutus-1.0", "plutus-1.1"};

CommandLine::Handler appendNames(std::vector<std::string> &names) {
  return [&names](StringRef list) {
    for (StringRef name : llvm::split(list, ','))
      names.emplace_back(name);
  };
}

template <typename Info>
std::string describe(const std::map<std::string, Info, std::less<>> &entries) {
  std::string text;
  for (const auto &[name, info] : entries) {
    text += helpLine("-" + name, info.summary);
    for (const OptionInfo &option : info.options) {
      std::string values = option.sort == OptionInfo::Integer ? "N"
                           : option.sort == OptionInfo::Text  ? "TEXT"
                                                              : llvm::join(option.choices, "|");
      text += helpLine("    " + option.name + "=" + values,
                       option.help + " (default " + option.initial + ")");
    }
  }
  return text;
}

/// Checks the names given to `-print-after` and the like, where a wrong one would just match
/// nothing.
void requirePasses(const PassRegistry &registry, ArrayRef<std::string> names) {
  for (const std::string &name : names)
    if (name != "*")
      registry.findPass(name);
}

/// Whether the pipeline ends with a full lowering, whose last passes are always the same two.
bool endsLowered(const Pipeline &pipeline) {
  auto isNamed = [](const Pipeline::Step &step, StringRef name) {
    return step.pass && step.pass->name == name;
  };
  ArrayRef<Pipeline::Step> steps = pipeline.steps();
  steps = steps.drop_back(!steps.empty() &&
                          (isNamed(steps.back(), "erase") || isNamed(steps.back(), "limit-size")));
  return steps.size() >= 2 && isNamed(steps.end()[-2], "lower-lets") &&
         isNamed(steps.back(), "legalize");
}

bool onlyLowers(const Pipeline &pipeline) {
  Pipeline lowering = Pipeline::forScript(pipeline.registry(), pipeline.target());
  lowering.append("lower-all").take();
  return pipeline.steps().empty() || pipeline.str() == lowering.str();
}

} // namespace

SmallVector<StringRef> namesIn(const PassRegistry &registry) {
  SmallVector<StringRef> names(llvm::make_first_range(registry.passes()));
  llvm::append_range(names, llvm::make_first_range(registry.pipelines()));
  return names;
}

OptOptions::OptOptions()
    : flags("fir-opt", "optimize and lower a FIR program or a Cardano script",
            "[passes and options] [FILE | -]") {
  flags.text("o", "FILE", "Write the program here, and only on success", output);
  program.addFlags(flags);
  addEmitFlag(flags, emit);
  flags.choice("target", ArrayRef(calculusNames),
               "Default: system-f, or plutus-1.1 for untyped output",
               [this](size_t index) { calculus = Target::Calculus(index); });
  flags.flag("script-info", "Report the size and hash of each script", printsScriptInfo);
  flags.text("source-map", "FILE",
             "Write where each part of the script came from, for fir-run -profile", sourceMap);
  flags.flag("quiet", "Do not report how the passes changed a script", isQuiet);
  flags.flag("auto-lift", "Run -lift on a script before the passes. Default: true", liftsScripts);
  flags.value("jobs", "N",
              "Compile this many scripts of a blueprint at once. Default: one for each core",
              [this](StringRef text) {
                jobs = parseNumber("jobs", text);
                if (jobs == 0u)
                  fail(Blame::Usage, "-jobs takes a number above 0");
              });

  flags.value("passes", "PIPELINE",
              "Passes as text, such as 'dbe,fixpoint(cokc,inline{budget=20})'",
              [this](StringRef text) { passes.push_back({"", text.str()}); });
  flags.value("disable-pass", "PASS,...", "Leave these optional passes out of any pipeline",
              appendNames(disabledPasses));
  flags.list("pass-option", "PASS.OPTION=VALUE",
             "Set an option for every run of a pass, as in inline.budget=40", passOptions);
  flags.list("load-pass-plugin", "LIB", "Load the passes of a plugin", plugins);
  flags.flag("list-passes", "Print the passes and their options", listsPasses);
  flags.flag("list-builtins", "Print the built-in functions and their types", listsBuiltins);
  flags.flag("print-pipeline", "Print the passes that would run, and stop", printsPipeline);
  flags.flag("print-aliases", "Name each large, repeated type with 'let type'", printsAliases);
  flags.flag("print-type", "Write the program's type instead of the program", printsType);
  flags.flag("print-dependency-graph", "Write Graphviz instead of the program", printsGraph);

  flags.value("print-before", "PASS,...", "Dump the program before these passes",
              appendNames(dumps.before));
  flags.value("print-after", "PASS,...", "Dump the program after these passes",
              appendNames(dumps.after));
  flags.flag("print-before-all", "Dump it before every pass",
             [this](bool isOn) { dumps.before.assign(isOn, "*"); });
  flags.flag("print-after-all", "Dump it after every pass",
             [this](bool isOn) { dumps.after.assign(isOn, "*"); });
  flags.choice(
      "print-changed", {"full", "diff"}, "Dump it after each pass that changes it",
      [this](size_t index) { dumps.changes = DumpOptions::Changes(index + 1); }, true);
  flags.text("dump-dir", "DIR", "Dump it into one numbered file for each pass", dumps.directory);
  flags.optionalValue("remarks", "PASS,...",
                      "Say what these passes, or all, did and declined to do",
                      [this](StringRef list) {
                        remarks = remarks.value_or(std::vector<std::string>());
                        if (!list.empty())
                          std::invoke(appendNames(*remarks), list);
                      });
  flags.choice("remarks-format", {"text", "json"}, "Default: text", [this](size_t index) {
    remarks = remarks.value_or(std::vector<std::string>());
    remarksAsJson = index == 1;
  });
  flags.flag("time-passes", "Report the time that each pass takes", timesPasses);
  flags.choice(
      "stats", {"text", "json"}, "Report each pass's counters, and the size before and after",
      [this](size_t index) { statisticsAsJson = index == 1; }, true);
  flags.value(
      "opt-bisect-limit", "N", "Run only the first N optional passes; -1 runs and numbers all",
      [this](StringRef text) {
        bisectLimit = text == "-1"
                          ? UINT_MAX
                          : std::min<uint64_t>(parseNumber("opt-bisect-limit", text), UINT_MAX);
      });

  flags.flag("verify-each", "Verify the program after each pass. Default: true", verifiesEach);
  flags.flag("verify-roundtrip", "Also print it and read it back", verifiesRoundTrip);
  flags.flag("verify-semantics", "Also run it, and compare results and logs", verifiesSemantics);
  flags.list("verify-argument", "TERM", "The next argument for those runs, as for fir-run",
             semanticsArguments);
  flags.optionalValue(
      "verify-equivalence", "SECONDS",
      "Compare input and output as fir-equiv does, and name a pass that makes a difference",
      [this](StringRef text) {
        equivalenceSeconds = text.empty() ? 20 : parseNumber("verify-equivalence", text);
      });
  flags.number("verify-steps", "The most steps of one such run. Default: 1000000", semanticsSteps);
  flags.text("reproducer", "FILE", "If a pass is at fault, save the input and the pipeline",
             reproducer);
  flags.optionalValue("run-reproducer", "FILE",
                      "Take the pipeline from the input, which is a reproducer",
                      [this](StringRef file) {
                        runsReproducer = true;
                        input = file.empty() ? input : file.str();
                      });
  flags.flag("split-input-file", "Treat each part between '// -----' lines as a program",
             splitsInput);
  flags.flag("verify-diagnostics", "Compare errors with 'expected-error' comments",
             verifiesDiagnostics);
}

void OptOptions::parse(ArrayRef<const char *> words) {
  std::vector<std::string> files = flags.parse(words, [&](StringRef name, StringRef value) {
    // `-inline<budget=3>` has been split at its `=`, so it is put together again.
    passes.push_back(name.contains('<')
                         ? PassRequest{"", (name + (value.empty() ? "" : "=") + value).str()}
                         : PassRequest{name.str(), value.str()});
  });
  if (files.size() > 1)
    fail(Blame::Usage,
         "there is more than one input: " + quoted(files[0]) + " and " + quoted(files[1]));
  if (!files.empty())
    input = files[0];
  verifiesSemantics |= !semanticsArguments.empty();
}

void OptOptions::parseReproducer(StringRef text, StringRef file) {
  std::vector<std::string> words = readReproducerOptions(text, file);
  parse(llvm::to_vector(llvm::map_range(words, [](std::string &word) { return word.c_str(); })));
}

Target OptOptions::target() const {
  bool untyped = emit && isUntyped(*emit);
  return {calculus.value_or(untyped ? Target::Plutus11 : Target::SystemF),
          program.protocol.value_or(Target::newestProtocol), program.ledgerLanguage.value_or(3),
          untyped};
}

void OptOptions::appendPasses(Pipeline &pipeline) const {
  for (const auto &[name, value] : passes)
    pipeline.append(name.empty() ? value : name + "{" + value + "}").take();
}

Pipeline OptOptions::adjusted(Pipeline pipeline) const {
  for (const std::string &pass : disabledPasses)
    pipeline.disable(pass).take();
  for (StringRef setting : passOptions) {
    auto [key, value] = setting.split('=');
    if (!key.contains('.') || !setting.contains('='))
      fail(Blame::Usage, "-pass-option takes PASS.OPTION=VALUE, such as inline.budget=40, not " +
                             quoted(setting));
    pipeline.setOption(key.rsplit('.').first, key.rsplit('.').second, value).take();
  }
  return pipeline;
}

Pipeline OptOptions::pipeline(const PassRegistry &registry) const {
  SmallVector<StringRef> known = namesIn(registry);
  for (StringRef flag : flags.names())
    if (llvm::is_contained(known, flag))
      fail(Blame::Usage, "the pass name " + quoted(flag) + " is already one of fir-opt's options");
  requirePasses(registry, dumps.before);
  requirePasses(registry, dumps.after);
  requirePasses(registry, remarks.value_or(std::vector<std::string>()));

  Pipeline result(registry, target());
  for (const PassRequest &request : passes) {
    if (request.name.empty() || llvm::is_contained(known, request.name))
      continue;
    // Every level is one edit away from `-O4`, so the nearest name would be no help.
    if (StringRef level = request.name;
        level.consume_front("O") && (level.size() < 2 || llvm::all_of(level, llvm::isDigit)))
      fail(Blame::Usage,
           "unknown option " + quoted(request.name) + "; the levels are -O0, -O1, -O2 and -Os");
    flags.unknownFlag(request.name, known);
  }
  appendPasses(result);
  if (!result.target().isUntyped)
    return adjusted(result);
  if (!endsLowered(result))
    result.append("lower-all").take();
  if (!result.erasesTypes())
    result.append("erase").take();
  return adjusted(result);
}

Pipeline OptOptions::scriptPipeline(const PassRegistry &registry, const Module &script,
                                    std::optional<unsigned> language) const {
  Target wanted{calculus.value_or(script.allowsSums ? Target::Plutus11 : Target::Plutus10),
                target().protocol, language.value_or(3), true, language.has_value()};
  requireValid(wanted);
  Pipeline asked = Pipeline::forScript(registry, wanted);
  appendPasses(asked);
  if (passes.empty() &&
      (emit != Format::Uplc || calculus || wanted.protocol != Target::newestProtocol))
    asked.append("legalize").take();
  if (passes.empty() || onlyLowers(asked))
    return asked;

  // Before protocol 11, only V3 has Plutus Core 1.1.
  if (!calculus && (wanted.protocol >= 11 || (wanted.protocol >= 9 && language == 3u)))
    wanted.calculus = Target::Plutus11;
  Pipeline result = Pipeline::forScript(registry, wanted);
  asked = result;
  appendPasses(asked);
  if (liftsScripts)
    result.append(registry.withOwnNames("lift")).take();
  // Do not lift twice if the user's passes already start with that.
  if (StringRef(asked.str()).starts_with(result.str()))
    result = asked;
  else
    appendPasses(result);
  if (emit != Format::Fir && !endsLowered(result))
    result.append("lower-all").take();
  return adjusted(result);
}

std::vector<std::string> OptOptions::toReproduce(const Pipeline &pipeline,
                                                 const Module &input) const {
  const Target &used = pipeline.target();
  std::vector<std::string> words{"-passes=" + pipeline.str(),
                                 "-target=" + calculusNames[used.calculus].str(),
                                 "-protocol=" + std::to_string(used.protocol),
                                 "-emit=" + nameOf(emit.value_or(Format::Fir)).str()};
  if (used.knowsLedgerLanguage)
    words.insert(words.end() - 1, "-ledger-language=v" + std::to_string(used.ledgerLanguage));
  if (!input.isTypable)
    words.insert(words.end(), {"-input-format=uplc", "-auto-lift=false"});
  if (!verifiesEach)
    words.emplace_back("-verify-each=false");
  if (verifiesRoundTrip)
    words.emplace_back("-verify-roundtrip=true");
  if (equivalenceSeconds)
    words.push_back("-verify-equivalence=" + std::to_string(*equivalenceSeconds));
  if (verifiesSemantics)
    words.insert(words.end(),
                 {"-verify-semantics=true", "-verify-steps=" + std::to_string(semanticsSteps)});
  for (const std::string &argument : semanticsArguments)
    words.push_back("-verify-argument=" + argument);
  if (bisectLimit)
    words.push_back("-opt-bisect-limit=" + std::to_string(*bisectLimit));
  return words;
}

void requireValid(const Target &target) {
  if (target.hasSums() && target.ledgerLanguage < 3 && target.protocol < 11)
    fail(Blame::Usage, "under protocol " + Twine(target.protocol) +
                           ", only Plutus V3 has Plutus Core 1.1; pass -target=plutus-1.0");
}

std::string describeBuiltins() {
  constexpr StringRef behaviours[] = {"", "fails ", "logs "};
  std::string text;
  for (unsigned tag = 0; tag < numBuiltins; ++tag) {
    const BuiltinInfo &info = infoOf(Builtin(tag));
    text += (info.name + " : " + (info.typeArity > 0 ? "for" : "") + info.signature + "  // " +
             behaviours[info.behaviour] + (info.capped ? "capped " : "") + "p" +
             Twine(unsigned(info.protocol)) + "\n")
                .str();
  }
  return text;
}

std::string describePasses(const PassRegistry &registry) {
  return "Pipelines:\n" + describe(registry.pipelines()) +
         "\nPasses, with options as in -inline='budget=20':\n" + describe(registry.passes());
}

} // namespace fir
