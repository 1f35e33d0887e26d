// Gives a script back as it was, if optimizing has taken it past a size.
//
// With `bytes=0` that size is the input's own. Otherwise it is `bytes`, for an input that was within
// it. If the target would refuse only the input, or its traces have been stripped, there is a warning.

#include "fir/Pass/Pass.h"
#include "fir/Plutus/Ledger.h"

namespace fir {
namespace {

/// The bytes of its CBOR, or nothing if the program cannot be encoded yet.
std::optional<size_t> storedSize(const Module &module) {
  Result<plutus::Script> script = plutus::Script::encode(module);
  return script ? std::optional(script->cbor().size()) : std::nullopt;
}

enum Legality : uint8_t { Refused, AwaitsProtocol, Accepted };

Legality legality(const Module &script, const Target &target) {
  Legality least = Accepted;
  for (const plutus::Objection &objection : plutus::findObjections(script, target))
    least = std::min(least, objection.isTemporary ? AwaitsProtocol : Refused);
  return least;
}

bool limitSize(PassContext &pass) {
  Module &module = pass.module;
  if (!module.input.body)
    return false;
  Module input{.context = module.context,
               .body = module.input.body,
               .isErased = true,
               .allowsSums = module.input.allowsSums,
               .isTypable = false};
  std::optional<size_t> before = storedSize(input);
  std::optional<size_t> after = storedSize(module);
  if (!before || !after)
    return false;
  before = std::min(*before, module.input.storedSize);
  size_t bytes = pass.options.integer("bytes");
  size_t limit = bytes > 0 ? bytes : *before;
  if (*before > limit || *after <= limit)
    return false;

  input.allowsSums &= pass.target.hasSums();
  bool canGiveBack = module.input.doesTheSame &&
                     (input.allowsSums || !anyNode(input.body, llvm::IsaPred<Constr, Case>)) &&
                     legality(input, pass.target) >= legality(module, pass.target);
  if (bytes > 0 || !canGiveBack)
    pass.warn({}, "the optimized script has " + Twine(*after) + " bytes, which is over " +
                      Twine(limit) +
                      (canGiveBack ? ", so the input is kept; try -Os"
                                   : ", and the input cannot take its place"));
  if (!canGiveBack)
    return false;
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
