#include "Profile/SourceMap.h"

#include "Plutus/Formats/Json.h"
#include "Support/Utf8.h"
#include "fir/IR/Walk.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace fir {
namespace {

constexpr int64_t currentVersion = 1;

/// A hash of the script that does not depend on its ledger language.
std::string identityOf(const plutus::Script &script) { return script.hash(0); }

/// Calls `visit(term, outer)` for each node, where `outer` is what it returned for the parent.
template <typename Visit>
void forEachNode(Term *term, uint32_t outer, Visit &visit) {
  auto *call = dyn_cast<Apply>(term);
  if (!call) {
    uint32_t own = visit(term, outer);
    return forEachChild(term, [&](Term *child) { forEachNode(child, own, visit); });
  }
  checkStack();
  forEachNode(call->callee(), outer, visit);
  for (Term *arg : call->args())
    forEachNode(arg, visit(call, outer), visit);
}

} // namespace

std::string writeSourceMap(const SourceFunctions &functions, const Module &compiled,
                           const plutus::Script &script) {
  std::vector<uint64_t> runs;
  // A node that a pass made without a location belongs to its parent's function.
  auto add = [&](Term *term, uint32_t outer) {
    uint32_t function = functions.at(term->loc).value_or(outer);
    if (runs.empty() || runs.end()[-2] != function)
      runs.insert(runs.end(), {function, 0});
    ++runs.back();
    return function;
  };
  forEachNode(compiled.body, SourceFunctions::outermost, add);
  auto quote = [](std::string *out, const std::string &name) { *out += jsonString(name); };
  return absl::StrCat("{\"version\": ", currentVersion, ", \"script\": \"", identityOf(script),
                      "\",\n \"functions\": [", absl::StrJoin(functions.names, ", ", quote),
                      "],\n \"runs\": [", absl::StrJoin(runs, ","), "]}\n");
}

LabelledProgram readSourceMap(StringRef text, StringRef file, const Module &module,
                              const plutus::Script &script) {
  plutus::JsonDocument json(text, file);
  if (const plutus::Json &version = json.get(json.root(), "version");
      json.int64(version) != currentVersion)
    json.fail(version, "this source map is of a newer format");
  if (const plutus::Json &identity = json.get(json.root(), "script");
      json.string(identity) != identityOf(script))
    json.fail(identity, "this source map is that of another script");
  LabelledProgram program{clone(*module.context, module.body), {}};
  const plutus::Json &functions = json.get(json.root(), "functions");
  for (const plutus::Json &name : json.array(functions))
    program.names.push_back(printable(json.string(name)));

  const plutus::Json &allRuns = json.get(json.root(), "runs");
  ArrayRef<plutus::Json> runs = json.array(allRuns);
  int64_t function = 0;
  int64_t left = 0;
  auto label = [&](Term *term, uint32_t /*outer*/) {
    for (; left <= 0; runs = runs.drop_front(2)) {
      if (runs.size() < 2)
        json.fail(allRuns, "the script has more nodes than these");
      function = json.int64(runs[0]);
      left = json.int64(runs[1]);
      if (uint64_t(function) >= program.names.size())
        json.fail(runs[0], "there is no such function");
    }
    --left;
    term->loc = {uint32_t(function)};
    return uint32_t(function);
  };
  forEachNode(program.body, SourceFunctions::outermost, label);
  return program;
}

} // namespace fir
