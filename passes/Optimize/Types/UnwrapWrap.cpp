// Cancels an unwrap against the wrap beneath it.
//
//   unwrap (wrap F T t)  ==>  t
//
// Always sound: neither form does anything but evaluate t. The wrap may also be let-bound, if t is
// then free to copy.

#include "fir/Analysis/Occurrences.h"
#include "fir/Pass/Pass.h"

namespace fir {
namespace {

bool cancelWraps(PassContext &pass) {
  const auto &occurrences = pass.get<OccurrenceAnalysis>();
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    auto *unwrap = dyn_cast<Unwrap>(term);
    auto *wrap = unwrap ? dyn_cast<Wrap>(occurrences.resolve(unwrap->value)) : nullptr;
    if (!wrap || (wrap != unwrap->value && !occurrences.isAtom(wrap->value)))
      return nullptr;
    pass.count("wraps cancelled");
    return wrap == unwrap->value ? wrap->value : clone(pass.context, wrap->value);
  });
}

} // namespace

PassInfo unwrapWrapPass() {
  return {.name = "unwrap-wrap",
          .summary = "Cancel 'unwrap' against 'wrap'",
          .run = cancelWraps,
          .adds = 0};
}

} // namespace fir
