// Gives a script back as it was, if optimizing has taken it past a size.
//
// With `bytes=0` that size is the input's own. Otherwise it is `bytes`, for an input that was within
// it. An input that the target would refuse is never given back.

#include "Passes.h"
#include "fir/Plutus/Ledger.h"

namespace fir {
namespace {

/// Nothing for a program that is not yet a script.
std::optional<size_t> storedSize(const Module &module) {
  Result<plutus::Script> script = plutus::Script::encode(module);
  return script ? std::optional(script->cbor().size()) : std::nullopt;
}

bool usesSums(Term *script) {
  bool isFound = false;
  walk(script, [&](Term *term) { isFound |= isa<Constr, Case>(term); });
  return isFound;
}

bool limitSize(PassContext &pass) {
  Module &module = pass.module;
  if (!module.input || (!pass.target.hasSums() && usesSums(module.input)))
    return false;
  Module input{.context = module.context,
               .body = module.input,
               .isErased = true,
               .allowsSums = module.inputAllowsSums && pass.target.hasSums(),
               .isTypable = false};
  std::optional<size_t> before = storedSize(input);
  std::optional<size_t> after = storedSize(module);
  if (!before || !after)
    return false;
  before = std::min(*before, module.inputSize);
  size_t bytes = pass.options.integer("bytes");
  size_t limit = bytes > 0 ? bytes : *before;
  if (*before > limit || *after <= limit || !plutus::findObjections(input, pass.target).empty())
    return false;
  if (bytes > 0)
    pass.warn({}, "the optimized script would have " + Twine(*after) + " bytes, which is over " +
                      Twine(limit) + ", so it is left as it was; try -Os");
  pass.count("scripts given back");
  module = std::move(input);
  return true;
}

} // namespace

PassInfo limitSizePass() {
  return {.name = "limit-size",
          .summary = "Give a script back as it was, if it has grown too large",
          .run = limitSize,
          .options = {OptionInfo::integer("bytes", "The limit; 0 for the input's own size", 0)},
          .refuses = Feature::Types,
          .adds = 0};
}

} // namespace fir
