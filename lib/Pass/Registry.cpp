#include "fir/Pass/Registry.h"

#include "fir/Pass/Plugin.h"

#include "llvm/ADT/StringExtras.h"

#include <dlfcn.h>

namespace fir {

bool PassRegistry::claim(const std::string &name, bool hasBody) {
  auto isWordCharacter = [](char c) { return llvm::isAlnum(c) || c == '-' || c == '_'; };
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
