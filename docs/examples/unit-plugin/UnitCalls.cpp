// f x...  ==>  ()     if the call has the type unit, and can neither fail, loop nor log

#include "fir/Analysis/Effects.h"
#include "fir/Pass/Plugin.h"
#include "fir/Transform/Forms.h"

using namespace fir;

static bool foldUnitCalls(PassContext &pass) {
  const EffectAnalysis &effects = pass.get<EffectAnalysis>();
  Types &types = pass.context.types;
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    auto *call = dyn_cast<Apply>(term);
    Var *function = call ? asVar(call->callee()) : nullptr;
    // Null once types are erased.
    Type type = function ? typeOf(pass.module, call) : nullptr;
    if (!type || !types.equivalent(type, types.unit()))
      return nullptr;
    if (Effects found = effects.of(call); !found.isPure()) {
      pass.decline(call->loc,
                   Twine("kept this call of {}: it may ") + (found.mayLog() ? "log" : "fail"),
                   function);
      return nullptr;
    }
    pass.remark(call->loc, "replaced this call of {} by ()", function);
    return Builder(pass.context, call->loc).unit();
  });
}

FIR_PLUGIN("unit-calls", registry) {
  registry.add(PassInfo{.name = "fold-unit-calls",
                        .summary = "Replace a call that can only give () by ()",
                        .run = foldUnitCalls});
}
