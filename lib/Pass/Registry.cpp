#include "fir/Pass/Registry.h"

#include "fir/Pass/Plugin.h"

#include "llvm/ADT/StringExtras.h"

#include <dlfcn.h>

namespace fir {
namespace {

/// A plugin that was written for the first release may use any of these. Add each new name here.
constexpr StringRef newerNames[] = {
    "O3",         "Oz",         "fuse",           "infer",         "lift",
    "lift-loops", "lift-sums",  "limit-size",     "match-to-case", "merge-jumps",
    "optimize",   "polish",     "prune-data",     "prune-sums",    "raise-arity",
    "split-lets", "unbox-args", "unbox-newtypes", "unbox-results", "unroll"};
constexpr const char *ownPrefix = "fir-";

bool isWordCharacter(char c) { return llvm::isAlnum(c) || c == '-' || c == '_'; }

} // namespace

void PassRegistry::yieldName(const std::string &name) {
  if (!llvm::is_contained(newerNames, name) || llvm::is_contained(yieldedNames, name))
    return;
  auto rename = [&](auto &entries) {
    if (auto entry = entries.extract(name)) {
      entry.key() = entry.mapped().name = ownPrefix + name;
      entries.insert(std::move(entry));
      yieldedNames.push_back(name);
    }
  };
  rename(allPasses);
  rename(allPipelines);
}

std::string PassRegistry::withOwnNames(StringRef pipeline) const {
  if (yieldedNames.empty())
    return pipeline.str();
  std::string text;
  while (!pipeline.empty()) {
    StringRef word =
        pipeline.take_front(std::max<size_t>(pipeline.take_while(isWordCharacter).size(), 1));
    text += (llvm::is_contained(yieldedNames, word) ? ownPrefix : "") + word.str();
    pipeline = pipeline.drop_front(word.size());
  }
  return text;
}

const PassInfo &PassRegistry::findPass(StringRef name) const {
  if (auto found = passes().find(name); found != passes().end())
    return found->second;
  if (pipelines().contains(name))
    fail(Blame::Usage,
         quoted(name) + " is a pipeline, and not a pass; -print-pipeline lists its passes");
  fail(Blame::Usage,
       "unknown pass " + quoted(name) +
           suggestion(name, SmallVector<StringRef>(llvm::make_first_range(passes()))));
}

bool PassRegistry::claim(const std::string &name, bool hasBody) {
  yieldName(name);
  const char *problem = nullptr;
  if (name.empty() || name[0] == '-' || !llvm::all_of(name, isWordCharacter))
    problem = " is not made of letters, digits, '-' and '_'";
  else if (allPasses.contains(name) || allPipelines.contains(name) || name == "fixpoint")
    problem = " is already registered";
  else if (!hasBody)
    problem = " has nothing to run";
  if (problem && !error)
    error = Diagnostic{Blame::Usage, "the pass name " + quoted(name) + problem};
  return !problem;
}

void PassRegistry::add(PassInfo pass) {
  if (std::string name = pass.name; claim(name, pass.run != nullptr))
    allPasses.emplace(name, std::move(pass));
}

void PassRegistry::add(PipelineInfo pipeline) {
  if (std::string name = pipeline.name; claim(name, pipeline.expand != nullptr))
    allPipelines.emplace(name, std::move(pipeline));
}

void PassRegistry::extend(ExtensionPoint point, StringRef pipeline) {
  std::string &text = joined[unsigned(point)];
  text += (text.empty() ? "" : ",") + pipeline.str();
}

Result<> PassRegistry::loadPlugin(StringRef path) {
  auto refuse = [&](const Twine &why) {
    return Diagnostic{Blame::Usage, ("cannot load the plugin '" + path + "': " + why).str()};
  };
  // A bare name is a file here, not a library to search for.
  std::string file = (path.contains('/') ? "" : "./") + path.str();
  // Lazy binding lets a plugin of another version get as far as the version check.
  void *library = dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (!library) {
    StringRef why = dlerror();
    why.consume_front(file + ": ");
    return refuse(why);
  }
  auto *entry = reinterpret_cast<FirPluginInfo (*)()>(dlsym(library, "firGetPluginInfo"));
  if (!entry)
    return refuse("it has no 'firGetPluginInfo'; define it with FIR_PLUGIN");
  FirPluginInfo info = entry();
  if (info.apiVersion != FIR_PLUGIN_API_VERSION)
    return refuse("it was built for plugin API version " + Twine(info.apiVersion) +
                  ", and this is version " + Twine(FIR_PLUGIN_API_VERSION) + "; rebuild it");
  if (!info.registerPasses)
    return refuse("it has no function to register its passes");
  info.registerPasses(this);
  return error ? refuse(error->message) : Result<>();
}

} // namespace fir
