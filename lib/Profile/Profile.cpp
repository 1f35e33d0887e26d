#include "Profile/Profile.h"

#include "absl/strings/str_replace.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MathExtras.h"

namespace fir {

Profile::Profile(std::vector<std::string> functions, Metric metric)
    : names(std::move(functions)), firstBuiltin(names.size()), metric(metric) {
  for (unsigned tag = 0; tag < numBuiltins; ++tag)
    names.emplace_back(infoOf(Builtin(tag)).name);
  names.emplace_back("(start of the machine)");
}

uint32_t Profile::callOf(uint32_t function, uint32_t caller) {
  auto [entry, isNew] = known.try_emplace({function, caller}, caller);
  if (!isNew)
    return entry->second;
  uint32_t &call = entry->second;
  while (call != 0 && calls[call].function != function)
    call = calls[call].caller;
  if (calls[call].function != function) {
    call = calls.size();
    calls.push_back({function, caller});
  }
  return call;
}

void Profile::charge(uint32_t call, int64_t cpu, int64_t memory) {
  calls[call].cost = llvm::SaturatingAdd<uint64_t>(calls[call].cost, metric == Cpu ? cpu : memory);
}

void Profile::step(Loc loc, size_t depth, int64_t cpu, int64_t memory) {
  if (uint32_t call = callOf(loc.offset, stack.back().call); call != stack.back().call) {
    // A tail call takes the place of its caller.
    if (stack.size() > 1 && stack.back().depth == depth)
      stack.pop_back();
    stack.push_back({depth, call});
  }
  charge(stack.back().call, cpu, metric == Steps ? 1 : memory);
}

void Profile::resume(size_t depth) {
  while (stack.size() > 1 && stack.back().depth >= depth)
    stack.pop_back();
}

void Profile::call(Builtin builtin, int64_t cpu, int64_t memory) {
  if (metric != Steps)
    charge(callOf(firstBuiltin + unsigned(builtin), stack.back().call), cpu, memory);
}

void Profile::startUp(int64_t cpu, int64_t memory) {
  if (metric != Steps)
    charge(callOf(names.size() - 1, 0), cpu, memory);
}

std::string Profile::asFoldedStacks() const {
  std::vector<std::string> lines;
  for (const Call &leaf : calls) {
    if (leaf.cost == 0)
      continue;
    std::vector<std::string> path;
    for (const Call *call = &leaf; call;
         call = call == calls.data() ? nullptr : &calls[call->caller])
      path.push_back(absl::StrReplaceAll(names[call->function], {{";", ","}}));
    lines.push_back(llvm::join(llvm::reverse(path), ";") + " " + std::to_string(leaf.cost) + "\n");
  }
  llvm::sort(lines);
  return llvm::join(lines, "");
}

} // namespace fir
