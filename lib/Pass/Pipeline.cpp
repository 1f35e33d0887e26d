#include "fir/Pass/Pipeline.h"

#include "Pass/Prerequisites.h"

#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

constexpr unsigned maxPipelineNesting = 32;

ArrayRef<OptionInfo> fixpointOptions() {
  static const OptionInfo options[] = {OptionInfo::integer("max", "The most rounds", 16)};
  return options;
}

void checkValue(StringRef owner, const OptionInfo &option, StringRef value) {
  auto subject = [&] { return "the option " + quoted(option.name) + " of " + quoted(owner); };
  if (unsigned number = 0;
      option.sort == OptionInfo::Integer && !absl::SimpleAtoi(value.str(), &number))
    fail(Blame::Usage, subject() + " takes a whole number, not " + quoted(value));
  if (!option.choices.empty() && !llvm::is_contained(option.choices, value))
    fail(Blame::Usage, subject() + " takes one of " + absl::StrJoin(option.choices, ", ") +
                           ", not " + quoted(value) +
                           suggestion(value, SmallVector<StringRef>(option.choices.begin(),
                                                                    option.choices.end())));
}

void print(ArrayRef<Pipeline::Step> steps, std::string &out) {
  for (const Pipeline::Step &step : steps) {
    out += &step == steps.begin() ? "" : ",";
    out += step.pass ? step.pass->name : "fixpoint";
    std::vector<std::string> given;
    for (const OptionInfo &option : step.pass ? ArrayRef(step.pass->options) : fixpointOptions())
      if (StringRef value = step.options.text(option.name); value != option.initial)
        given.push_back(option.name + "=" + value.str());
    if (!given.empty())
      out += "{" + absl::StrJoin(given, ",") + "}";
    if (!step.pass) {
      print(step.body, out += '(');
      out += ')';
    }
  }
}

Features simulate(ArrayRef<Pipeline::Step> steps, Features features) {
  for (const Pipeline::Step &step : steps) {
    if (step.pass) {
      requireAbsent(step, features);
      // Splitting a group can leave a datatype that is not recursive.
      if (features & Feature::RecursiveData && step.pass->removes & Feature::MixedGroups)
        features |= Feature::Data;
      features = (features | step.pass->adds) & ~step.pass->removes;
      continue;
    }
    Features before = features;
    features = simulate(step.body, features);
    // The body also runs on its own output.
    if (features != before)
      features = simulate(step.body, features);
  }
  return features;
}

/// Calls `visit` on the steps, and on the body of each `fixpoint` among them.
void forEachList(std::vector<Pipeline::Step> &steps,
                 function_ref<void(std::vector<Pipeline::Step> &)> visit) {
  visit(steps);
  for (Pipeline::Step &step : steps)
    forEachList(step.body, visit);
}

} // namespace

/// pipeline ::= step, ...    step ::= name [{option[=value], ...}] | fixpoint [{max=N}] (pipeline)
///
/// Options may also be written as `opt` has them: `name<option=value;...>`.
class Pipeline::Reader {
public:
  Reader(Pipeline &pipeline, StringRef text, unsigned depth)
      : pipeline(pipeline), whole(text), rest(text), depth(depth) {}

  void readAll(std::vector<Step> &steps) {
    readSteps(steps);
    if (!rest.trim().empty())
      expected("','");
  }

private:
  bool consume(StringRef symbol) {
    rest = rest.drop_while(llvm::isSpace);
    return rest.consume_front(symbol);
  }

  StringRef word(StringRef ends = ",(){}<>;=") {
    rest = rest.drop_while(llvm::isSpace);
    StringRef text = rest.take_while(
        [&](char c) { return llvm::isAlnum(c) || !(llvm::isSpace(c) || ends.contains(c)); });
    rest = rest.drop_front(text.size());
    return text;
  }

  [[noreturn]] void expected(const char *what) const {
    fail(Blame::Usage, Twine("expected ") + what + " at column " +
                           Twine(whole.size() - rest.size() + 1) + " of the pipeline " +
                           quoted(whole));
  }

  void readSteps(std::vector<Step> &steps) {
    if (++depth > maxPipelineNesting)
      fail(Blame::Usage, "the pipeline is nested too deeply; does a named one include itself?");
    // An empty step is nothing, so that a named pipeline can leave a part out.
    do
      if (StringRef name = word(); !name.empty())
        readStep(name, steps);
    while (consume(","));
    --depth;
  }

  void readStep(StringRef name, std::vector<Step> &steps) {
    const PassRegistry &registry = pipeline.registry();
    if (name == "fixpoint") {
      Step step{nullptr, readOptions(name, fixpointOptions()), {}};
      if (!consume("("))
        expected("'('");
      readSteps(step.body);
      if (!consume(")"))
        expected("',' or ')'");
      steps.push_back(std::move(step));
    } else if (auto pass = registry.passes().find(name); pass != registry.passes().end()) {
      steps.push_back({&pass->second, readOptions(name, pass->second.options), {}});
      pipeline.erases |= (pass->second.removes & Feature::Types) != 0;
    } else if (auto named = registry.pipelines().find(name); named != registry.pipelines().end()) {
      Options options = readOptions(name, named->second.options);
      std::string text = named->second.expand(
          {registry, pipeline.target(), options, pipeline.erases, pipeline.takesScript});
      Reader(pipeline, text, depth).readAll(steps);
    } else {
      SmallVector<StringRef> names{"fixpoint"};
      llvm::append_range(names, llvm::make_first_range(registry.passes()));
      llvm::append_range(names, llvm::make_first_range(registry.pipelines()));
      fail(Blame::Usage, "unknown pass " + quoted(name) + suggestion(name, names));
    }
  }

  Options readOptions(StringRef owner, ArrayRef<OptionInfo> declared) {
    Options options;
    SmallVector<StringRef> names;
    for (const OptionInfo &option : declared) {
      options.values.emplace_back(option.name, option.initial);
      names.push_back(option.name);
    }
    bool isAngled = consume("<");
    if (!isAngled && !consume("{"))
      return options;
    while (!consume(isAngled ? ">" : "}")) {
      StringRef name = word();
      if (name.empty())
        expected("an option or '}'");
      size_t index = llvm::find(names, name) - names.begin();
      if (index == names.size())
        fail(Blame::Usage,
             quoted(owner) + " has no option " + quoted(name) + suggestion(name, names));
      StringRef value = consume("=") ? (isAngled ? word() : word(",(){}="))
                        : declared[index].sort == OptionInfo::Flag ? "true"
                                                                   : "";
      checkValue(owner, declared[index], value);
      options.values[index].second = value;
      consume(isAngled && !rest.starts_with(",") ? ";" : ",");
    }
    return options;
  }

  Pipeline &pipeline;
  StringRef whole;
  StringRef rest;
  unsigned depth;
};

Result<> Pipeline::append(StringRef text) {
  return attempt([&] {
    Pipeline longer = *this;
    Reader(longer, text, 0).readAll(longer.allSteps);
    *this = std::move(longer);
  });
}

Result<> Pipeline::disable(StringRef name) {
  return attempt([&] {
    const PassInfo &pass = passes->findPass(name);
    if (pass.isRequired)
      fail(Blame::Usage,
           "the pass " + quoted(name) + " cannot be disabled, since the output needs it");
    forEachList(allSteps, [&](std::vector<Step> &steps) {
      std::erase_if(steps, [&](const Step &step) { return step.pass == &pass; });
    });
  });
}

Result<> Pipeline::setOption(StringRef name, StringRef option, StringRef value) {
  return attempt([&] {
    const PassInfo &pass = passes->findPass(name);
    // Reading it checks the option and its value.
    Pipeline(*passes, forTarget).append((name + "{" + option + "=" + value + "}").str()).take();
    forEachList(allSteps, [&](std::vector<Step> &steps) {
      for (Step &step : steps)
        for (auto &[key, given] : step.options.values)
          if (step.pass == &pass && key == option)
            given = value;
    });
  });
}

std::string Pipeline::str() const {
  std::string text;
  print(allSteps, text);
  return text;
}

Result<Features> Pipeline::check(Features features) const {
  return attempt([&] { return simulate(allSteps, features); });
}

} // namespace fir
