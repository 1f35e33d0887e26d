// The passes and named pipelines that a tool knows.

#ifndef FIR_PASS_REGISTRY_H
#define FIR_PASS_REGISTRY_H

#include "fir/Pass/Pass.h"

#include <map>

namespace fir {

class PassRegistry;

/// What a named pipeline may take into account.
struct PipelineContext {
  const PassRegistry &registry;
  const Target &target;
  const Options &options;
  /// Whether an earlier pass has erased the types.
  bool isErased;
  /// Whether the input is a script, which never had them.
  bool isScript = false;
};

struct PipelineInfo {
  std::string name;
  std::string summary;
  /// Gives the pipeline as text.
  std::function<std::string(const PipelineContext &)> expand;
  std::vector<OptionInfo> options{};
};

/// Where a pass can join `-O1`, `-O2` and `-Os`.
enum class ExtensionPoint : uint8_t {
  /// First, on the program as written. This one is also in `-O0`.
  Start,
  /// In each round of simplification. The types are erased by then if the output is untyped.
  Simplify,
  /// After the last round, before the last lets are lowered.
  End,
};

/// Once filled, a registry may be read from many threads.
class PassRegistry {
public:
  /// If one of these fails, say because the name is taken, `status` returns the first error.
  void add(PassInfo pass);
  void add(PipelineInfo pipeline);
  /// For a pass that keeps the promises of `PassInfo::isTrusted` and `PassInfo::isStateless`.
  void addTrusted(PassInfo pass) {
    pass.isTrusted = pass.isStateless = true;
    add(std::move(pass));
  }
  void extend(ExtensionPoint point, StringRef pipeline);
  Result<> status() const { return error ? Result<>(*error) : Result<>(); }

  /// Loads a shared library that uses `FIR_PLUGIN`. It stays loaded.
  Result<> loadPlugin(StringRef path);

  /// A pass or pipeline that is newer than FIR's first release gives its name up to yours, and becomes
  /// `fir-NAME`. This rewrites a pipeline's text so that it still means FIR's own.
  std::string withOwnNames(StringRef pipeline) const;

  /// Throws a diagnostic that suggests a name, if there is no such pass.
  const PassInfo &findPass(StringRef name) const;
  const std::map<std::string, PassInfo, std::less<>> &passes() const { return allPasses; }
  const std::map<std::string, PipelineInfo, std::less<>> &pipelines() const { return allPipelines; }
  /// The text of the pipelines that have joined at `point`.
  StringRef extensions(ExtensionPoint point) const { return joined[unsigned(point)]; }

private:
  void yieldName(const std::string &name);
  bool claim(const std::string &name, bool hasBody);

  std::vector<std::string> yieldedNames;
  std::map<std::string, PassInfo, std::less<>> allPasses;
  std::map<std::string, PipelineInfo, std::less<>> allPipelines;
  std::string joined[3];
  std::optional<Diagnostic> error;
};

/// Adds the target-independent passes, and the pipelines `lower-all` and `O0` to `Os`.
void registerCorePasses(PassRegistry &registry);

} // namespace fir

#endif
