// Passes that crash, hang or misreport, most of them on programs that divide. One is harmless.

#include "fir/Analysis/Effects.h"
#include "fir/Analysis/Occurrences.h"
#include "fir/Pass/Plugin.h"

#include <csignal>
#include <ctime>
#include <unistd.h>

using namespace fir;

namespace {

/// Makes a pass that changes nothing unless `act` does.
std::function<bool(PassContext &)> onDivision(bool (*act)(PassContext &)) {
  return [=](PassContext &pass) {
    bool divides = false;
    walk(pass.module.body,
         [&](Term *term) { divides |= saturatedBuiltin(term) == Builtin::QuotientInteger; });
    return divides && act(pass);
  };
}

void bindUnused(PassContext &pass, int64_t number) {
  Builder b(pass.context);
  Var *unused = b.newVar("unused", pass.module.isErased ? nullptr : b.types.integer());
  pass.module.body = b.let(unused, b.integer(number), pass.module.body);
}

/// `let x = u in f x` becomes `f u`, which is right. The effects of the call are then stale.
bool readStaleEffects(PassContext &pass) {
  const auto &effects = pass.get<EffectAnalysis>();
  const auto &occurrences = pass.get<OccurrenceAnalysis>();
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    auto *let = dyn_cast<Let>(term);
    auto *call = let && let->binding.sort == Binding::Strict ? dyn_cast<Apply>(let->body) : nullptr;
    if (!call || !occurrences.areAtoms(call->operands().take_front(2)) ||
        asVar(call->args()[0]) != let->binding.var || occurrences.of(let->binding.var).count != 1)
      return nullptr;
    call->args()[0] = let->binding.value;
    pass.count("pure calls", effects.of(call).isPure());
    return call;
  });
}

} // namespace

FIR_PLUGIN("unruly", registry) {
  auto add = [&](const char *name, bool (*act)(PassContext &)) {
    registry.add(PassInfo{name, "Misbehaves on purpose", onDivision(act)});
  };
  add("crash", [](PassContext &) { return std::raise(SIGABRT) == 0; });
  add("exit", [](PassContext &) -> bool { _exit(0); });
  add("spin", [](PassContext &) {
    for (volatile bool goesOn = true; goesOn;) {
    }
    return false;
  });
  add("dawdle", [](PassContext &) {
    for (std::clock_t end = std::clock() + CLOCKS_PER_SEC / 50; std::clock() < end;) {
    }
    return true;
  });
  add("sleep", [](PassContext &) { return pause() == 0; });
  add("deny-change", [](PassContext &pass) {
    bindUnused(pass, 0);
    return false;
  });
  add("show-ids", [](PassContext &pass) {
    bindUnused(pass, pass.context.numVars());
    return true;
  });
  add("claim-change", [](PassContext &) { return true; });
  registry.add(PassInfo{"read-stale-effects", "Misbehaves on purpose", readStaleEffects});
}
